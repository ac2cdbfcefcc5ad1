package dev.basalt.storage.table;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.ChunkWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Copies chunks, as they are, to new files that any number of tables may share. */
public final class Relocation implements AutoCloseable {
  private final Cancellation cancellation;
  private final MemoryAccount memory;
  private final ChunkWriter writer;

  public Relocation(Space space) {
    this.cancellation = space.cancellation();
    this.memory = space.budget().openAccount(cancellation);
    this.writer = new ChunkWriter(space.files(), space.pin(), memory.reserve("a checkpoint"), 0);
  }

  /**
   * The table with the chosen chunks in their new places. It cannot be read before {@link #finish}.
   */
  public StoredTable move(StoredTable table, Predicate<Chunk> chosen) {
    return move(table, 0, chosen);
  }

  StoredTable move(StoredTable table, int firstGroup, Predicate<Chunk> chosen) {
    List<StoredGroup> groups = new ArrayList<>(table.groups());
    boolean moved = false;
    for (int position = firstGroup; position < groups.size(); position++) {
      StoredGroup group = groups.get(position);
      List<Chunk> chunks = new ArrayList<>(group.chunks());
      chunks.replaceAll(chunk -> chunk.length() > 0 && chosen.test(chunk) ? copy(chunk) : chunk);
      if (!chunks.equals(group.chunks())) {
        cancellation.check();
        moved = true;
        groups.set(
            position,
            new StoredGroup(table.types(), group.rowCount(), group.variableBytes(), chunks, null));
      }
    }
    return moved ? table.rearranged(groups, RowIdSet.EMPTY) : table;
  }

  private Chunk copy(Chunk chunk) {
    chunk.verify();
    return writer.put(chunk.bytes()).chunk();
  }

  public void finish() {
    writer.seal();
  }

  @Override
  public void close() {
    writer.close();
    memory.close();
  }
}
