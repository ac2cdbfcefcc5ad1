package dev.basalt.storage.table;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.segment.StoredSegment;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Row groups on their way into a table. Any number of threads may encode them, in any order; none
 * is visible until the table takes the result of {@link #finish}. Closing gives back all memory.
 */
public final class Load implements AutoCloseable {
  private final StoredTable table;
  private final MemoryBudget budget;
  private final MemoryAccount memory;
  private final SegmentStore store;

  // Guarded by this.
  private final NavigableMap<Long, Group> groups = new TreeMap<>();

  /** A row group whose columns are being encoded. */
  final class Group {
    private final SegmentStore.Slot[] slots = new SegmentStore.Slot[table.types().size()];
    private final long variableBytes;

    private Group(long variableBytes) {
      this.variableBytes = variableBytes;
    }

    void encode(int column, Vector values, SegmentEncoder encoder) {
      put(column, encoder.encode(table.types().get(column), values));
    }

    void put(int column, ByteBuffer segment) {
      slots[column] = store.put(segment);
    }
  }

  Load(StoredTable table, Space space, long heapAllowance) {
    this.table = table;
    this.budget = space.budget();
    this.memory = budget.openAccount();
    this.store = new SegmentStore(space.directory(), reserve(), heapAllowance);
  }

  public TableSnapshot table() {
    return table;
  }

  public List<DataType> types() {
    return table.types();
  }

  public GroupLimits limits() {
    return GroupLimits.of(table.types(), budget);
  }

  /** Working memory, which is given back when the load is finished or closed. */
  public MemoryAccount.Reservation reserve() {
    return memory.reserve("loading table \"" + table.name() + "\"");
  }

  /** How many row groups can be in the making at once, from 1 to the number wanted. */
  public int affordableGroups(int wanted) {
    return (int) Math.max(1, Math.min(wanted, spareBytes() / limits().workingBytes()));
  }

  /** What the load may take for work that it can do without: half of what is free. */
  long spareBytes() {
    return (budget.limit() - budget.used()) / 2;
  }

  /**
   * Encodes a row group, of at least one row, on this thread.
   *
   * @param position orders the group among the others
   */
  public void add(long position, Vector[] columns, SegmentEncoder encoder) {
    Group group = start(position, Footprint.variableBytes(types(), columns, 0, columns[0].size()));
    for (int column = 0; column < columns.length; column++) {
      group.encode(column, columns[column], encoder);
    }
  }

  synchronized Group start(long position, long variableBytes) {
    Group group = new Group(variableBytes);
    groups.put(position, group);
    return group;
  }

  /** Opens the row groups, once every thread has done. The table must now pay for their heap. */
  public List<StoredGroup> finish() {
    return finish(table.lastGroup());
  }

  /** As {@link #finish()}, sharing equal dictionaries with the group that these will follow. */
  synchronized List<StoredGroup> finish(@Nullable StoredGroup predecessor) {
    boolean mapped = store.seal();
    MemoryAccount.Reservation dictionaries = reserve();
    List<StoredGroup> opened = new ArrayList<>();
    StoredGroup previous = predecessor;
    for (Group group : groups.values()) {
      List<StoredSegment> segments = new ArrayList<>();
      for (int column = 0; column < group.slots.length; column++) {
        segments.add(
            StoredSegment.open(
                types().get(column),
                store.get(group.slots[column]),
                previous == null ? null : previous.segments().get(column)));
      }
      previous = StoredGroup.of(segments, group.variableBytes, mapped);
      dictionaries.add(previous.overheadBytes());
      opened.add(previous);
    }
    close();
    return opened;
  }

  @Override
  public void close() {
    memory.close();
    store.close();
  }
}
