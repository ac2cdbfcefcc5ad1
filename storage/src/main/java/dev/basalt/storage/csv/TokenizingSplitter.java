package dev.basalt.storage.csv;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.Splits;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file where the {@link CsvSplitter} cannot: one with comments, a delimiter of several
 * bytes, or malformed records that are to be skipped. It is slower, since it finds every field.
 */
final class TokenizingSplitter implements Splits {
  private final Text text;
  private final Tokenizer tokenizer;
  private final ChunkSize size;
  private long start;
  private long line;

  TokenizingSplitter(
      Text text,
      Structure structure,
      Fault.Maker faults,
      ChunkSize size,
      int window,
      MemoryAccount.Reservation memory) {
    this.text = text;
    this.tokenizer = new Tokenizer(structure.dialect(), 1, true, faults, window, memory);
    this.size = size;
    this.start = structure.start();
    this.line = structure.firstLine();
  }

  @Override
  public @Nullable CsvSplit next() {
    tokenizer.open(new CsvSplit(text, start, Text.END, line));
    int records = 0;
    int found;
    do {
      // The split's reader meets the same faults, and reports them.
      found = tokenizer.next(size.rows() - records, fault -> {});
      records += found;
    } while (found > 0 && records < size.rows() && tokenizer.position() - start < size.bytes());
    long first = start;
    long firstLine = line;
    start = tokenizer.position();
    line = tokenizer.nextLine();
    return start == first ? null : new CsvSplit(text.cut(first, start), first, start, firstLine);
  }

  @Override
  public void close() {
    text.close();
  }
}
