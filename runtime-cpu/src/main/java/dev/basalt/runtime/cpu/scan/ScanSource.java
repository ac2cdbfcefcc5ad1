package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Facts;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table snapshot. Filters run first, and the output is decoded only for the rows they pass.
 */
public final class ScanSource implements Source {
  /** Long rows come in shorter batches, of about this much text. */
  private static final long BATCH_BYTES = 1 << 20;

  private final Scan scan;
  private final int[] outputPositions;
  private final List<FilterChain.Recipe> filters;
  private final List<Morsel> morsels = new ArrayList<>();
  private final int mostRows;
  private final boolean readsOnlyNumbers;

  private record Morsel(RowGroup group, int from, int to) {}

  private ScanSource(
      Scan scan,
      TableSnapshot table,
      List<Column> outputs,
      List<FilterChain.Recipe> filters,
      Execution execution) {
    this.scan = scan;
    this.outputPositions = Flow.empty(scan.outputs()).positions(outputs);
    this.filters = filters;
    this.readsOnlyNumbers =
        scan.outputs().stream()
            .map(column -> column.type().layout())
            .allMatch(layout -> layout == TypeKind.Layout.LONG || layout == TypeKind.Layout.DOUBLE);
    this.mostRows = (int) Math.min(execution.batchRows(), table.rowCount() + 1);
    int morselRows = RangeSource.morselRows(table.rowCount(), execution);
    for (RowGroup group : table.rowGroups()) {
      for (int from = 0; from < group.rowCount(); from += morselRows) {
        morsels.add(new Morsel(group, from, Math.min(group.rowCount(), from + morselRows)));
      }
    }
  }

  /**
   * The given outputs of the rows that satisfy the predicate, less some that the join filters
   * reject.
   */
  public static Flow flow(
      Scan scan,
      List<Column> outputs,
      Expr predicate,
      List<JoinFilter> joinFilters,
      Execution execution) {
    if (!(execution.context().catalog().find(scan.table()).orElse(null)
        instanceof TableSnapshot table)) {
      throw ErrorCode.UNDEFINED_TABLE.exception("Table " + scan.table() + " does not exist");
    }
    List<FilterChain.Recipe> filters =
        ScanFilters.of(scan, table, predicate, joinFilters, execution.context().tuning());
    return Flow.of(outputs, new ScanSource(scan, table, outputs, filters, execution))
        .withFacts(facts(scan, table, outputs, execution));
  }

  private static Facts facts(
      Scan scan, TableSnapshot table, List<Column> outputs, Execution execution) {
    if (table.rowCount() <= execution.batchRows()) {
      return Facts.NONE;
    }
    Facts facts = new Facts(new HashSet<>(), new HashSet<>());
    for (Column column : outputs) {
      int ordinal = scan.ordinals().get(scan.outputs().indexOf(column));
      ColumnStatistics statistics = ordinal == Scan.ROW_ID ? null : table.statistics(ordinal);
      if (statistics != null && statistics.nullCount() == 0) {
        facts.notNull().add(column);
        if (statistics.sorted() && statistics.distinct() > execution.batchRows()) {
          facts.clustered().add(column);
        }
      }
    }
    return facts;
  }

  @Override
  public int start() {
    return morsels.size();
  }

  @Override
  public Reader newReader() {
    return new ScanReader();
  }

  private int batchRows(RowGroup group) {
    long rowBytes = readsOnlyNumbers ? 0 : group.variableBytes() / group.rowCount();
    return (int) Math.min(mostRows, 1 + BATCH_BYTES / (1 + rowBytes));
  }

  private final class ScanReader implements Reader {
    private final FilterChain chain = new FilterChain(filters);
    private final ScanRows rows = new ScanRows(scan, mostRows, new Scratch());

    // Rows that have passed. They add up over several stretches, so that batches stay full.
    private final int[] passed = new int[2 * mostRows];
    private int passedCount;

    private int batchRows;
    private int morsel;
    private int position;
    private int end;

    @Override
    public void seek(int newMorsel) {
      morsel = newMorsel;
      Morsel next = morsels.get(morsel);
      batchRows = batchRows(next.group());
      end = next.to();
      position = chain.prepare(next.group()) ? next.from() : end;
    }

    @Override
    public @Nullable Batch next() {
      RowGroup group = morsels.get(morsel).group();
      while (passedCount < batchRows && position < end) {
        rows.start(group, position, Math.min(batchRows, end - position));
        position += rows.size();
        dropDeleted(group.deleted());
        chain.apply(rows);
        if (passedCount == 0 && 2 * rows.size() > batchRows) {
          return output();
        }
        for (int i = 0, count = rows.size(); i < count; i++) {
          passed[passedCount + i] = rows.row(i);
        }
        passedCount += rows.size();
      }
      if (passedCount == 0) {
        return null;
      }
      int count = Math.min(passedCount, batchRows);
      int first = passed[0];
      rows.start(group, first, passed[count - 1] - first + 1);
      int[] relative = rows.rows();
      for (int i = 0; i < count; i++) {
        relative[i] = passed[i] - first;
      }
      rows.narrow(count);
      passedCount -= count;
      System.arraycopy(passed, count, passed, 0, passedCount);
      return output();
    }

    private void dropDeleted(@Nullable BitSet deleted) {
      if (deleted != null) {
        int count = 0;
        for (int i = 0; i < rows.size(); i++) {
          rows.rows()[count] = i;
          count += deleted.get(rows.from() + i) ? 0 : 1;
        }
        rows.narrow(count);
      }
    }

    private Batch output() {
      return new Batch(Flow.columns(rows, outputPositions), rows.size(), morsel);
    }
  }
}
