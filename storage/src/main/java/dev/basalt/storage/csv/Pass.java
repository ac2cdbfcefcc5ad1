package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Task;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Splits;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes all the splits of a file through the workers, and finds the first fault among them. */
final class Pass {
  private static final ChunkSize SIZE = new ChunkSize(1 << 16, 1 << 20);

  /** A shorter file is read before another thread could help. */
  private static final int BYTES_PER_WORKER = 256 << 10;

  /** What one thread does with a split. */
  interface Visitor {
    void open(CsvSplit split);

    /** Does a little more, and returns false at the split's end. */
    boolean advance();
  }

  private final SeekableInput input;
  private final FileContext context;
  private final boolean measurable;

  // Guarded by itself.
  private final Splits splits;
  private long position;

  // Of the faults found so far, the one in the earliest split. Written under this object's lock.
  private volatile long faultySplit = Long.MAX_VALUE;
  private @Nullable BasaltException fault;

  private Pass(CsvFile file, SeekableInput input, FileContext context) {
    this.input = input;
    this.context = context;
    this.measurable = file.packaging().isPlain();
    this.splits = file.splits(input, SIZE, context, Tokenizer.WINDOW);
  }

  /** Returns the first fault in the file's data, if it has one. */
  static @Nullable BasaltException run(
      CsvFile file,
      SeekableInput input,
      FileContext context,
      Function<MemoryAccount, Visitor> visitors) {
    try (MemoryAccount memory = context.memory().openSibling()) {
      Pass pass =
          new Pass(
              file,
              input,
              new FileContext(
                  memory, context.workers(), context.cancellation(), context.warnings()));
      if (pass.measurable) {
        context.cancellation().progress().expect(pass, (double) input.length());
      }
      long bytes =
          file.packaging().compression() == Compression.NONE ? input.length() : 8 * input.length();
      long count = Math.min(context.workers().parallelism(), 1 + bytes / BYTES_PER_WORKER);
      try {
        context
            .workers()
            .run(
                Stream.generate(() -> pass.new Worker(visitors.apply(memory)))
                    .limit(count)
                    .toList(),
                context.cancellation());
      } finally {
        pass.close();
      }
      return pass.fault;
    }
  }

  private void close() {
    synchronized (splits) {
      faultySplit = -1;
      splits.close();
    }
    context.cancellation().progress().advance(this, 1);
  }

  private @Nullable CsvSplit nextSplit() {
    synchronized (splits) {
      try {
        CsvSplit split = faultySplit == Long.MAX_VALUE ? (CsvSplit) splits.next() : null;
        position = split == null ? position : split.end();
        return split;
      } catch (BasaltException e) {
        report(position, e);
        return null;
      }
    }
  }

  private synchronized void report(long splitStart, BasaltException found) {
    if (!found.isDataError() && found.code() != ErrorCode.NOT_NULL_VIOLATION) {
      throw found;
    }
    if (splitStart < faultySplit) {
      faultySplit = splitStart;
      fault = found;
    }
  }

  private final class Worker implements Task {
    private final Visitor visitor;
    private @Nullable CsvSplit split;

    Worker(Visitor visitor) {
      this.visitor = visitor;
    }

    @Override
    public Task.Progress step() {
      if (split == null) {
        split = nextSplit();
        if (split == null) {
          return Task.Progress.DONE;
        }
        visitor.open(split);
      }
      // Splits before a faulty one are still read, since they may hold an earlier fault.
      if (split.start() > faultySplit) {
        return Task.Progress.DONE;
      }
      try {
        if (!visitor.advance()) {
          context
              .cancellation()
              .progress()
              .advance(Pass.this, (split.end() - split.start()) / (double) input.length());
          split = null;
        }
        return Task.Progress.MORE;
      } catch (BasaltException e) {
        report(Objects.requireNonNull(split).start(), e);
        return Task.Progress.DONE;
      }
    }
  }
}
