package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileRows;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.file.PathFilter;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.runtime.Progress;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads files. Paths and claims rule out files and splits; then filters run on their own columns,
 * and the other columns are decoded only for the rows that pass.
 */
public final class FileScanSource implements Source {
  /** Fewer survivors than this share of a batch are collected, so that batches stay full. */
  private static final int SPARSE_DIVISOR = 4;

  private static final int RUNS_PER_STEP = 16;

  private final FileRows files;
  private final List<Column> layout;
  private final List<Column> outputs;
  private final List<RunFilters.Recipe> filters;
  private final int batchRows;

  private FileScanSource(
      FileRows files,
      List<Column> layout,
      List<Column> outputs,
      List<RunFilters.Recipe> filters,
      int batchRows) {
    this.files = files;
    this.layout = layout;
    this.outputs = outputs;
    this.filters = filters;
    this.batchRows = batchRows;
  }

  /** As {@link ScanSource#flow}. It states no facts, since a file's claims may be false. */
  public static Flow flow(
      FileScan scan,
      List<Column> outputs,
      Expr predicate,
      List<JoinFilter> joinFilters,
      Execution execution) {
    FileTable table = execution.context().catalog().files().open(scan.source());
    checkColumns(scan, table);
    Set<Column> read = new LinkedHashSet<>(outputs);
    Exprs.addColumns(predicate, read);
    List<JoinFilter> useful =
        joinFilters.stream()
            .distinct()
            .filter(filter -> filter.keys().size() <= table.estimatedRows())
            .toList();
    useful.forEach(filter -> read.add(filter.column()));
    List<Column> layout = List.copyOf(read);
    List<RunFilters.Recipe> filters =
        RunTests.of(layout, predicate, useful, table.estimatedRows(), execution.context().tuning());
    BitSet wanted = PathFilter.files(scan, predicate, table);
    for (JoinFilter filter : useful) {
      Vector values = table.pathValues(scan.ordinal(filter.column()));
      if (values != null) {
        wanted.and(matching(values, filter.keys()));
      }
    }
    Progress progress = execution.context().cancellation().progress();
    progress.advance(scan.id(), 1 - (double) wanted.cardinality() / table.fileCount());
    FileRows files =
        table.scan(
            layout.stream().map(scan::ordinal).toList(),
            wanted,
            new SplitSkipper(layout, predicate, useful),
            share -> progress.advance(scan.id(), share * wanted.cardinality() / table.fileCount()));
    execution.atEnd(files::close);
    return Flow.of(
        outputs, new FileScanSource(files, layout, outputs, filters, execution.batchRows()));
  }

  private static void checkColumns(FileScan scan, FileTable table) {
    List<DataType.Field> columns = table.columns();
    for (int i = 0; i < scan.outputs().size(); i++) {
      int ordinal = scan.ordinals().get(i);
      Column output = scan.outputs().get(i);
      if (ordinal < 0
          || ordinal >= columns.size()
          || !columns.get(ordinal).type().equals(output.type())) {
        throw ErrorCode.TYPE_MISMATCH.exception(
            "The files no longer have the column %s of type %s; plan the query again"
                .formatted(ValueText.quote(output.name()), output.type()));
      }
    }
  }

  private static BitSet matching(Vector values, KeySet keys) {
    int[] rows = new int[values.size()];
    int count = keys.select(values, new long[values.size()], rows);
    BitSet matches = new BitSet();
    Arrays.stream(rows, 0, count).forEach(matches::set);
    return matches;
  }

  @Override
  public int start() {
    return files.parts();
  }

  @Override
  public Reader newReader() {
    return new PartReader();
  }

  private final class PartReader implements Reader {
    private final FileRows.Reader reader = files.newReader();
    private final RunRows rows = new RunRows(reader, Exprs.types(layout), batchRows);
    private final RunFilters chain = new RunFilters(filters);
    private final int[] positions = Flow.empty(layout).positions(outputs);
    private final Vector[] collected = Vector.of(Exprs.types(outputs));
    private int collectedRows;
    // Whether the current run's survivors are yet to be returned or collected.
    private boolean pending;
    private boolean ended;
    private int morsel;

    @Override
    public void seek(int newMorsel) {
      morsel = newMorsel;
      ended = false;
      reader.seek(morsel);
    }

    @Override
    public @Nullable Batch next() {
      for (int run = 0; run < RUNS_PER_STEP; run++) {
        if (!pending && !filterNextRun()) {
          return collectedRows > 0 ? takeCollected() : null;
        }
        if (collectedRows > 0 && (collectedRows + rows.size() > batchRows || !isSparse())) {
          return takeCollected();
        }
        pending = false;
        if (collectedRows == 0 && rows.size() > 0 && !isSparse()) {
          return new Batch(Flow.columns(rows, positions), rows.size(), morsel);
        }
        collect();
      }
      return NO_ROWS;
    }

    private boolean filterNextRun() {
      int count = ended ? 0 : reader.next(batchRows);
      ended = count == 0;
      if (!ended) {
        rows.start(count);
        chain.apply(rows);
        pending = true;
      }
      return !ended;
    }

    /** A run that was short to begin with may be so because its values are long. */
    private boolean isSparse() {
      return rows.runLength() == batchRows && SPARSE_DIVISOR * rows.size() < batchRows;
    }

    private void collect() {
      if (rows.size() == 0) {
        return;
      }
      for (int i = 0; i < collected.length; i++) {
        if (collectedRows == 0) {
          collected[i].clear();
        }
        collected[i].appendRange(rows.column(positions[i]), 0, rows.size());
      }
      collectedRows += rows.size();
    }

    private Batch takeCollected() {
      Batch batch = new Batch(collected.clone(), collectedRows, morsel);
      collectedRows = 0;
      return batch;
    }
  }
}
