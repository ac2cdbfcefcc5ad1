package dev.basalt.storage.file.copy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.path.LocalPaths;
import dev.basalt.storage.file.scan.Conversion;
import dev.basalt.storage.file.scan.InspectedFile;
import dev.basalt.storage.file.scan.PieceReader;
import dev.basalt.storage.file.scan.SplitQueue;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Appends one file's rows to the vectors of a row group, in the table's types. */
final class GroupFiller implements AutoCloseable {
  /** Completes one of the group's columns for the rows that were just read. */
  private interface Completion {
    void append(int count);
  }

  private final InspectedFile file;
  private final List<ColumnDefinition> columns;
  private final Vector[] group;
  private final List<Completion> completions = new ArrayList<>();
  // Where the reader puts each selected column: in the group, unless it must be converted first.
  private final Vector[] destinations;
  private final PieceReader reader;

  GroupFiller(
      SplitQueue.OpenFile open,
      LoadedFile loaded,
      List<ColumnDefinition> columns,
      Vector[] group,
      FileResources resources) {
    this.file = loaded.inspected();
    this.columns = columns;
    this.group = group;
    List<FileLayout.Selected> selected = new ArrayList<>();
    List<Vector> vectors = new ArrayList<>();
    for (int source = 0; source < file.columns().size(); source++) {
      int column = loaded.sources().indexOf(source);
      if (column >= 0) {
        DataType wanted = columns.get(column).type();
        DataType read = file.layout().readAs(source, wanted);
        selected.add(new FileLayout.Selected(source, read));
        vectors.add(
            read.equals(wanted)
                ? group[column]
                : converting(source, read, column, resources.zone()));
      }
    }
    loaded.values().forEach((column, value) -> completions.add(computing(value, group[column])));
    this.destinations = vectors.toArray(Vector[]::new);
    this.reader = new PieceReader(open, selected, resources);
  }

  private static Completion computing(Expr value, Vector into) {
    Evaluator evaluator = Evaluator.of(value, List.of());
    return count ->
        into.appendRange(evaluator.evaluate(new Batch(new Vector[0], count, 0)), 0, count);
  }

  private Vector converting(int source, DataType read, int column, ZoneId zone) {
    Vector raw = Vector.of(read);
    Conversion conversion =
        placed(source, () -> Conversion.assigning(read, columns.get(column).type(), zone));
    completions.add(
        count -> {
          group[column].appendRange(placed(source, () -> conversion.apply(raw)), 0, count);
          raw.clear();
        });
    return raw;
  }

  private <T> T placed(int source, Supplier<T> step) {
    try {
      return step.get();
    } catch (BasaltException e) {
      throw e.at(file.place(source));
    }
  }

  boolean reads(SplitQueue.OpenFile other) {
    return reader.file().index() == other.index();
  }

  void open(Split split) {
    reader.splits().open(split);
  }

  /** Appends up to this many rows, and returns how many; 0 at the split's end. */
  int appendRun(int maxRows) {
    int before = group[0].size();
    int count = reader.splits().appendNext(maxRows, destinations);
    if (count > 0) {
      completions.forEach(completion -> completion.append(count));
      checkNotNull(before);
    }
    return count;
  }

  private void checkNotNull(int from) {
    for (int column = 0; column < group.length; column++) {
      Vector values = group[column];
      if (!columns.get(column).nullable()
          && values.mayHaveNulls()
          && IntStream.range(from, values.size()).anyMatch(values::isNull)) {
        throw ErrorCode.NOT_NULL_VIOLATION.exception(
            "Column \"%s\" is NOT NULL, but a row of %s has no value for it"
                .formatted(columns.get(column).name(), LocalPaths.shown(file.path())));
      }
    }
  }

  double bytesPerRow() {
    return (double) reader.file().input().input().length()
        / (double) Math.max(1, file.estimatedRows());
  }

  @Override
  public void close() {
    reader.close();
  }
}
