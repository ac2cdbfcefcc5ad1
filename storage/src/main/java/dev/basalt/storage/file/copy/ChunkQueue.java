package dev.basalt.storage.file.copy;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.runtime.TaskGroup;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.FileWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Chunks that the pool's threads encode while the statement's own thread gathers more. That thread
 * writes them in the order in which they came, and encodes too when it is far enough ahead.
 */
final class ChunkQueue implements AutoCloseable {
  private static final String HOLDER = "COPY TO";
  private static final long MOST_GATHERED_BYTES = 256 << 20;

  private final class Chunk {
    final FileContext context = resources.newContext();
    final AtomicBoolean claimed = new AtomicBoolean();
    final Consumer<FileWriter.Encoded> write;
    final TaskGroup tasks;
    volatile FileWriter.@Nullable Encoded encoded;

    Chunk(Function<FileContext, FileWriter.Encoded> encode, Consumer<FileWriter.Encoded> write) {
      this.write = write;
      Task task =
          () -> {
            if (claimed.compareAndSet(false, true)) {
              encoded = encode.apply(context);
            }
            return Task.Progress.DONE;
          };
      // A group counts on its owner for one task, so it takes two to call a helper.
      this.tasks = resources.workers().start(List.of(task, task), resources.cancellation());
    }

    void await() {
      tasks.workUntil(() -> false);
    }
  }

  private final FileResources resources;
  private final MemoryAccount memory;
  private final Deque<Chunk> pending = new ArrayDeque<>();

  ChunkQueue(FileResources resources) {
    this.resources = resources;
    this.memory = resources.budget().openAccount(resources.cancellation());
  }

  MemoryAccount.Reservation reserve() {
    return memory.reserve(HOLDER);
  }

  ChunkSize affordable(ChunkSize wanted) {
    return resources.affordable(wanted);
  }

  /** How much memory the rows that wait in all partitions may take. */
  long gatheringAllowance() {
    return Math.min(MOST_GATHERED_BYTES, resources.budget().limit() / 8);
  }

  void forEach(int count, IntConsumer action) {
    resources.workers().forEach(count, resources.cancellation(), action);
  }

  /**
   * Queues a chunk.
   *
   * @param bytes the heap that its rows take
   */
  void add(
      long bytes,
      Function<FileContext, FileWriter.Encoded> encode,
      Consumer<FileWriter.Encoded> write) {
    Chunk chunk = new Chunk(encode, write);
    pending.add(chunk);
    chunk.context.memory().reserve(HOLDER).add(bytes);
    while (pending.size() > resources.workers().parallelism()
        || (!pending.isEmpty() && pending.getFirst().encoded != null)) {
      writeOldest();
    }
  }

  void drain() {
    while (!pending.isEmpty()) {
      writeOldest();
    }
  }

  private void writeOldest() {
    Chunk oldest = pending.getFirst();
    for (Chunk chunk : pending) {
      if (oldest.encoded == null && !chunk.claimed.get()) {
        chunk.await();
      }
    }
    oldest.await();
    oldest.write.accept(requireNonNull(oldest.encoded));
    pending.remove().context.memory().close();
  }

  /** Returns once no thread is encoding. */
  @Override
  public void close() {
    for (Chunk chunk : pending) {
      chunk.tasks.stop();
      chunk.context.memory().close();
    }
    pending.clear();
    memory.close();
  }
}
