package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import java.util.List;

/** After the probe has finished: the build rows that the join keeps for having a match, or none. */
final class BuildRowsSource extends RangeSource {
  private final BuildSide build;
  private final MatchFlags matches;
  private final Join.Kind kind;
  private final List<Column> outputs;
  private final int batchRows;

  /** An output that the build side lacks is the mark in a mark join, and otherwise NULL. */
  BuildRowsSource(
      BuildSide build,
      MatchFlags matches,
      Join.Kind kind,
      List<Column> outputs,
      Execution execution) {
    super(build.size(), execution);
    this.build = build;
    this.matches = matches;
    this.kind = kind;
    this.outputs = outputs;
    this.batchRows = execution.batchRows();
  }

  @Override
  protected RangeReader newRangeReader() {
    Vector[] columns = Vector.of(Exprs.types(outputs));
    int[] rows = new int[batchRows];
    return (from, length, morsel) -> {
      int count = 0;
      for (int row = (int) from; row < from + length; row++) {
        rows[count] = row;
        count += kind == Join.Kind.MARK || matches.isSet(row) == (kind == Join.Kind.SEMI) ? 1 : 0;
      }
      for (int i = 0; i < columns.length; i++) {
        if (build.layout().contains(outputs.get(i))) {
          columns[i].gather(build.vector(outputs.get(i)), rows, count);
        } else if (kind == Join.Kind.MARK) {
          writeMarks(rows, count, (LongVector) columns[i]);
        } else {
          columns[i].fillWithNulls(count);
        }
      }
      return new Batch(columns, count, morsel);
    };
  }

  private void writeMarks(int[] rows, int count, LongVector marks) {
    marks.reset(count);
    for (int i = 0; i < count; i++) {
      marks.values()[i] = matches.isSet(rows[i]) ? 1 : 0;
    }
  }
}
