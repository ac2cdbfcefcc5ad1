package dev.basalt.runtime.cpu.source;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import java.util.List;

/** The rows of a VALUES list. */
public final class ConstantsSource extends RangeSource {
  private final List<DataType> types;
  private final List<List<Expr>> rows;

  public ConstantsSource(Constants constants, Execution execution) {
    super(constants.rows().size(), execution);
    this.types = Exprs.types(constants.outputs());
    this.rows = constants.rows();
  }

  @Override
  protected RangeReader newRangeReader() {
    return (from, count, morsel) -> {
      Vector[] columns = Vector.of(types);
      for (List<Expr> row : rows.subList((int) from, (int) from + count)) {
        for (int column = 0; column < columns.length; column++) {
          Values.append(
              types.get(column), Evaluator.constant(row.get(column)).value(), columns[column]);
        }
      }
      return new Batch(columns, count, morsel);
    };
  }
}
