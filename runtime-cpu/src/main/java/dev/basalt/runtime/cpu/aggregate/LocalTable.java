package dev.basalt.runtime.cpu.aggregate;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thread's groups, which move to their {@link Aggregation}'s partitions when memory is short.
 */
final class LocalTable {
  private final Aggregation owner;
  private final TableMemory memory;
  private final Function<Groups, Updater> newUpdater;
  private Groups groups;
  private @Nullable Updater updater;

  LocalTable(Aggregation owner, TableMemory memory, Function<Groups, Updater> newUpdater) {
    this.owner = owner;
    this.memory = memory;
    this.newUpdater = newUpdater;
    this.groups = owner.newGroups();
  }

  /** Valid until the next {@link #evict}. */
  Groups groups() {
    return groups;
  }

  /** Valid until the next {@link #evict}. */
  Updater updater() {
    if (updater == null) {
      updater = newUpdater.apply(groups);
    }
    return updater;
  }

  /** Reserves the room that more rows may need. If it cannot, the groups must be evicted. */
  boolean tryMakeRoom() {
    long cacheBytes = updater == null ? 0 : updater.cacheBytes();
    return memory.tryCover(groups.bytes() + cacheBytes, groups.growthBytes() + cacheBytes);
  }

  /** Moves the groups to the partitions, and frees their memory. */
  void evict() {
    owner.partition(groups);
    free();
  }

  /** Forgets the groups, and frees their memory. */
  void free() {
    groups = owner.newGroups();
    updater = null;
    memory.resize(0);
  }

  /** Gives back all but what the groups take now. */
  void stopGrowing() {
    updater = null;
    memory.resize(groups.bytes());
  }

  /** Forgets the groups, and keeps their arrays for the next. */
  void clear() {
    updater().clearGroups();
  }
}
