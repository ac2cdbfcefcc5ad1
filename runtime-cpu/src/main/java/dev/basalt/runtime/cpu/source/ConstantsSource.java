package dev.basalt.runtime.cpu.source;

import dev.basalt.core.error.BasaltException;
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
import org.jspecify.annotations.Nullable;

/** The rows of a VALUES list. */
public final class ConstantsSource extends RangeSource {
  private final List<DataType> types;
  private final List<List<Expr>> rows;

  public ConstantsSource(Constants constants, Execution execution) {
    super(constants.rows().size(), execution);
    this.types = Exprs.types(constants.outputs());
    this.rows = constants.rows();
  }

  private @Nullable Object value(int row, int column) {
    try {
      return Evaluator.constant(rows.get(row).get(column)).value();
    } catch (BasaltException e) {
      throw rows.size() == 1 ? e : e.at("in row " + (row + 1) + " of VALUES");
    }
  }

  @Override
  protected RangeReader newRangeReader() {
    return (from, count, morsel) -> {
      Vector[] columns = Vector.of(types);
      for (int row = (int) from; row < from + count; row++) {
        for (int column = 0; column < columns.length; column++) {
          Values.append(types.get(column), value(row, column), columns[column]);
        }
      }
      return new Batch(columns, count, morsel);
    };
  }
}
