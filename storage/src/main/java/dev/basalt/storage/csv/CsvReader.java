package dev.basalt.storage.csv;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses the splits of one file into vectors, each column only when it is asked for. */
final class CsvReader implements SplitReader {
  private final Records records;
  private final ColumnReader[] readers;
  private final Vector[] vectors;
  private final int[] chosen;
  private final MemoryAccount.Reservation splitMemory;
  private final MemoryAccount.Reservation vectorMemory;
  private final @Nullable Consumer<String> emptyRowWarning;
  private final String name;
  private int count;

  CsvReader(
      CsvFile file,
      List<CsvColumn> columns,
      List<FileLayout.Selected> selected,
      SeekableInput input,
      FileContext context,
      int window) {
    MemoryAccount.Reservation memory = context.memory().reserve("reading a CSV file");
    this.splitMemory = context.memory().reserve("reading a CSV file");
    this.vectorMemory = context.memory().reserve("reading a CSV file");
    this.records = file.records(input, skipped -> {}, window, memory);
    this.readers =
        selected.stream()
            .map(
                one ->
                    new ColumnReader(
                        columns.get(one.column()), one.type(), file, records.tokenizer(), memory))
            .toArray(ColumnReader[]::new);
    this.vectors = Vector.of(selected.stream().map(FileLayout.Selected::type).toList());
    this.chosen = new int[records.rows().length];
    this.name = Excerpt.file(input);
    this.emptyRowWarning =
        file.structure().detected() || file.options().keepsEmptyRows() ? null : context.warnings();
  }

  Tokenizer tokenizer() {
    return records.tokenizer();
  }

  @Override
  public void open(Split split) {
    splitMemory.resize(((CsvSplit) split).text().bytesHeld());
    vectorMemory.resize(Arrays.stream(vectors).mapToLong(Vector::bytes).sum());
    records.open((CsvSplit) split);
  }

  @Override
  public int next(int maxRows) {
    count = records.next(maxRows);
    if (emptyRowWarning != null && records.emptyRows.count() > 0) {
      emptyRowWarning.accept(
          "%s has empty rows, which COPY loads as they are; to drop them, give KEEP_EMPTY_ROWS false"
              .formatted(name));
    }
    return count;
  }

  @Override
  public Vector column(int index) {
    return parse(index, records.rows(), count, vectors[index]);
  }

  @Override
  public Vector column(int index, int[] rows, int rowCount, Vector spare) {
    for (int i = 0; i < rowCount; i++) {
      chosen[i] = records.rows()[rows[i]];
    }
    return parse(index, chosen, rowCount, vectors[index]);
  }

  private Vector parse(int index, int[] run, int rowCount, Vector into) {
    into.clear();
    into.ensureCapacity(rowCount);
    int sound = readers[index].append(run, 0, rowCount, into);
    if (sound < rowCount) {
      throw readers[index].fault(run[sound]).exception();
    }
    return into;
  }

  /** Fails at the run's first fault, and then leaves the vectors in disorder. */
  @Override
  public int appendNext(int maxRows, Vector[] into) {
    int sound = next(maxRows);
    int[] run = records.rows();
    ColumnReader faulty = null;
    // Column by column is faster, so after a fault the other columns look for an earlier one.
    for (int index = 0; index < readers.length; index++) {
      int reached = readers[index].append(run, 0, sound, into[index]);
      if (reached < sound) {
        sound = reached;
        faulty = readers[index];
      }
    }
    if (faulty != null) {
      throw faulty.fault(run[sound]).exception();
    }
    return count;
  }
}
