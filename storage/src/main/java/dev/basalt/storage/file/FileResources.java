package dev.basalt.storage.file;

import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What one statement's work on files draws on. */
public record FileResources(
    MemoryBudget budget,
    WorkerPool workers,
    Cancellation cancellation,
    ZoneId zone,
    Consumer<String> warnings) {
  private static final long LEAST_CHUNK_BYTES = 16 << 10;

  /** How many chunks' worth of memory a thread may hold: raw, decoded, copied and in reserve. */
  private static final int CHUNKS_PER_THREAD = 16;

  /** A context with a new account, which the caller closes. */
  public FileContext newContext() {
    return new FileContext(budget.openAccount(cancellation), workers, cancellation, warnings);
  }

  /** The size, or less if every thread could not afford it. */
  public ChunkSize affordable(ChunkSize wanted) {
    // The limit unless memory is short, so that the same rows usually give the same file.
    long room = Math.min(budget.limit(), 2 * budget.available());
    long share = room / CHUNKS_PER_THREAD / workers.parallelism();
    return new ChunkSize(
        wanted.rows(), Math.min(wanted.bytes(), Math.max(LEAST_CHUNK_BYTES, share)));
  }

  public Options options(String owner, List<FileSource.Option> given) {
    Map<String, Literal> byName = new LinkedHashMap<>();
    given.forEach(option -> byName.put(option.name(), option.value()));
    return new Options(owner, byName, zone);
  }
}
