package dev.basalt.storage.csv;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads a file whose faulty rows are skipped. It parses every column, asked for or not, so that all
 * queries see the same rows.
 */
final class SkippingReader implements SplitReader {
  private final Records records;
  private final Consumer<Fault> skipped;
  private final ColumnReader[] readers;
  private final Vector[] parsed;
  private final Vector[] vectors;
  private final List<FileLayout.Selected> selected;
  private final MemoryAccount.Reservation splitMemory;
  private final boolean[] faulty;
  private final int[] sound;
  private int count;

  SkippingReader(
      CsvFile file,
      List<CsvColumn> columns,
      List<FileLayout.Selected> selected,
      SeekableInput input,
      MemoryAccount account,
      Consumer<Fault> skipped) {
    MemoryAccount.Reservation memory = account.reserve("reading a CSV file");
    this.splitMemory = account.reserve("reading a CSV file");
    this.records = file.records(input, skipped, Tokenizer.WINDOW, memory);
    this.skipped = skipped;
    this.selected = selected;
    List<DataType> types =
        new ArrayList<>(columns.stream().map(column -> column.definition().type()).toList());
    selected.forEach(one -> types.set(one.column(), one.type()));
    this.readers =
        IntStream.range(0, columns.size())
            .mapToObj(
                column ->
                    new ColumnReader(
                        columns.get(column), types.get(column), file, records.tokenizer(), memory))
            .toArray(ColumnReader[]::new);
    this.parsed = Vector.of(types);
    this.vectors = Vector.of(selected.stream().map(FileLayout.Selected::type).toList());
    this.faulty = new boolean[records.rows().length];
    this.sound = new int[records.rows().length];
  }

  @Override
  public void open(Split split) {
    splitMemory.resize(
        ((CsvSplit) split).text().bytesHeld()
            + Arrays.stream(parsed).mapToLong(Vector::bytes).sum());
    records.open((CsvSplit) split);
  }

  @Override
  public int next(int maxRows) {
    int found;
    do {
      found = records.next(maxRows);
      Arrays.fill(faulty, 0, found, false);
      for (int column = 0; column < readers.length; column++) {
        parse(readers[column], found, parsed[column]);
      }
      count = 0;
      for (int row = 0; row < found; row++) {
        if (!faulty[row]) {
          sound[count++] = row;
        }
      }
    } while (count == 0 && found > 0);
    return count;
  }

  private void parse(ColumnReader reader, int found, Vector into) {
    int[] run = records.rows();
    into.clear();
    for (int row = reader.append(run, 0, found, into);
        row < found;
        row = reader.append(run, row + 1, found, into)) {
      if (!faulty[row]) {
        faulty[row] = true;
        skipped.accept(reader.fault(run[row]));
      }
      into.appendNull();
    }
  }

  @Override
  public Vector column(int index) {
    vectors[index].gather(parsed[selected.get(index).column()], sound, count);
    return vectors[index];
  }
}
