package dev.basalt.storage.csv;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Splits;
import java.util.function.Consumer;

/** One file, with how its text is packaged and its records are laid out. */
record CsvFile(Packaging packaging, Structure structure, ReadOptions options) {
  Splits splits(SeekableInput input, ChunkSize size, FileContext context, int window) {
    Text text = packaging.open(input, context);
    MemoryAccount.Reservation memory = context.memory().reserve("splitting a CSV file");
    if (options.ignoreErrors || !CsvSplitter.suits(structure.dialect())) {
      Fault.Maker faults = new Fault.Maker(Excerpt.file(input), structure.names());
      return new TokenizingSplitter(text, structure, faults, size, window, memory);
    }
    memory.add(window);
    return new CsvSplitter(text, structure, size, window);
  }

  /** Faulty records go to {@code skipped} if the options allow them. */
  Records records(
      SeekableInput input, Consumer<Fault> skipped, int window, MemoryAccount.Reservation memory) {
    return new Records(
        structure,
        Excerpt.file(input),
        structure.detected() && !options.isCopy,
        options.ignoreErrors ? skipped : null,
        window,
        memory);
  }
}
