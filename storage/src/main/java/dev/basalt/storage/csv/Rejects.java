package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import java.util.List;
import java.util.TreeMap;

/** Finds the rows that the option ignore_errors skips, and reports them in the file's order. */
final class Rejects {
  private static final int ENTRY_BYTES = 128;

  private final long limit;
  private final MemoryAccount.Reservation memory;
  private final TreeMap<Long, String> earliest = new TreeMap<>();
  private long count;

  private Rejects(long limit, MemoryAccount.Reservation memory) {
    this.limit = limit;
    this.memory = memory;
  }

  static void report(
      CsvFile file, List<CsvColumn> columns, SeekableInput input, FileContext context) {
    Rejects rejects =
        new Rejects(
            file.options().rejectsLimit,
            context
                .memory()
                .reserve("the report of skipped rows, which the option rejects_limit shortens,"));
    BasaltException fault =
        Pass.run(
            file,
            input,
            context,
            memory -> {
              SkippingReader reader =
                  new SkippingReader(file, columns, List.of(), input, memory, rejects::add);
              return new Pass.Visitor() {
                @Override
                public void open(CsvSplit split) {
                  reader.open(split);
                }

                @Override
                public boolean advance() {
                  return reader.next(Integer.MAX_VALUE) > 0;
                }
              };
            });
    if (fault != null) {
      throw fault;
    }
    rejects
        .earliest
        .values()
        .forEach(message -> context.warnings().accept("A row is skipped. " + message));
    if (rejects.count > rejects.limit) {
      context
          .warnings()
          .accept(
              "In %s, %d rows are skipped in all, of which rejects_limit lets %d be reported"
                  .formatted(Excerpt.file(input), rejects.count, rejects.limit));
    }
  }

  private synchronized void add(Fault fault) {
    count++;
    earliest.put(fault.line(), fault.message());
    if (count > limit) {
      earliest.pollLastEntry();
    } else {
      memory.add(ENTRY_BYTES + 2L * fault.message().length());
    }
  }
}
