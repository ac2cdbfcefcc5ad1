package dev.basalt.storage.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.ChunkWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Row groups on their way into a table. Any number of threads may encode them, in any order; none
 * is visible until the table takes the result of {@link #finish}. Closing gives back all memory.
 */
public final class Load implements AutoCloseable {
  private final StoredTable table;
  private final List<Index> keys;
  private final GroupLimits limits;
  private final MemoryAccount memory;
  private final ChunkWriter writer;
  // Guarded by this.
  private final NavigableMap<Long, Group> groups = new TreeMap<>();

  /** A row group whose columns are being encoded. Its keys' runs are made along the way. */
  final class Group {
    private final int rowCount;
    private final long variableBytes;
    private final ChunkWriter.Slot[] slots = new ChunkWriter.Slot[types().size() + keys.size()];
    private final KeyRun.@Nullable Builder[] runs = new KeyRun.Builder[keys.size()];

    private Group(int rowCount, long variableBytes) {
      this.rowCount = rowCount;
      this.variableBytes = variableBytes;
      Arrays.setAll(runs, key -> new KeyRun.Builder(keys.get(key).columns()));
    }

    void encode(int column, Vector values, SegmentEncoder encoder) {
      slots[column] = writer.put(encoder.encode(types().get(column), values));
      addToKeys(column, values);
    }

    /** Reuses the chunk of a column or, counting on from the columns, of a key. */
    void keep(int position, Chunk chunk) {
      slots[position] = new ChunkWriter.Slot(chunk);
      if (position >= types().size()) {
        runs[position - types().size()] = null;
      }
    }

    /** Whether a key's run cannot be made without the column's values. */
    boolean keysNeed(int column) {
      return Arrays.stream(runs).anyMatch(run -> run != null && run.covers(column));
    }

    void addToKeys(int column, Vector values) {
      for (int key = 0; key < runs.length; key++) {
        KeyRun.Builder run = runs[key];
        ByteBuffer finished = run != null && run.covers(column) ? run.add(column, values) : null;
        if (finished != null) {
          slots[types().size() + key] = writer.put(finished);
        }
      }
    }
  }

  Load(StoredTable table, Space space, long heapAllowance) {
    this.table = table;
    this.keys = table.definition().keys();
    this.limits = GroupLimits.of(table.types(), space.budget());
    this.memory = space.budget().openAccount(space.cancellation());
    this.writer = new ChunkWriter(space.files(), space.pin(), reserve(), heapAllowance);
  }

  public TableSnapshot table() {
    return table;
  }

  public List<DataType> types() {
    return table.types();
  }

  public GroupLimits limits() {
    return limits;
  }

  /** Runs tasks that fill the load, whenever it is their statement's turn to use much memory. */
  public void run(List<? extends Task> tasks, WorkerPool workers, Cancellation cancellation) {
    workers.runInTurn(tasks, cancellation, memory);
  }

  /** Waits if the load has grown large while other statements need the memory. */
  void awaitTurn() {
    memory.awaitTurn();
  }

  /** Working memory, which is given back when the load is finished or closed. */
  public MemoryAccount.Reservation reserve() {
    return memory.reserve("loading table \"" + table.name() + "\"");
  }

  /** How many row groups can be in the making at once, from 1 to the number wanted. */
  public int affordableGroups(int wanted) {
    int groups = (int) Math.max(1, Math.min(wanted, spareBytes() / limits.workingBytes()));
    // As much again for whatever produces the rows.
    memory.expect(2L * groups * limits.workingBytes());
    return groups;
  }

  /**
   * What the load may take for work that it can do without: half of what its statement's share has
   * left.
   */
  long spareBytes() {
    return memory.allowance();
  }

  /**
   * Encodes a row group, of at least one row and at most {@link #limits}, on this thread.
   *
   * @param position orders the group among the others
   */
  public void add(long position, Vector[] columns, SegmentEncoder encoder) {
    int rows = columns[0].size();
    requireValues(columns, rows, row -> "a new row");
    Group group = start(position, rows, Footprint.variableBytes(types(), columns, 0, rows));
    for (int column = 0; column < columns.length; column++) {
      group.encode(column, columns[column], encoder);
    }
  }

  /** Fails for the first row that has NULL in a NOT NULL column. */
  void requireValues(Vector[] columns, int rows, IntFunction<String> rowName) {
    if (columns.length != types().size()) {
      throw new IllegalArgumentException(
          columns.length + " columns were given for table " + table.name());
    }
    int firstRow = rows;
    ColumnDefinition violated = null;
    for (int column = 0; column < columns.length; column++) {
      if (!table.columns().get(column).nullable() && columns[column].mayHaveNulls()) {
        for (int row = 0; row < firstRow; row++) {
          if (columns[column].isNull(row)) {
            firstRow = row;
            violated = table.columns().get(column);
          }
        }
      }
    }
    if (violated != null) {
      throw ErrorCode.NOT_NULL_VIOLATION.exception(
          "Column \"%s\" of table \"%s\" is NOT NULL, but %s has no value for it; give it one"
              .formatted(violated.name(), table.name(), rowName.apply(firstRow)));
    }
  }

  synchronized Group start(long position, int rowCount, long variableBytes) {
    if (rowCount < 1 || rowCount > GroupLimits.MAX_ROWS) {
      throw new IllegalArgumentException("A row group cannot have " + rowCount + " rows");
    }
    Group group = new Group(rowCount, variableBytes);
    if (groups.put(position, group) != null) {
      throw new IllegalArgumentException("Two row groups have the position " + position);
    }
    return group;
  }

  /**
   * The row groups, once every thread has done. The table must now pay for their heap.
   *
   * @param predecessor the group that these will follow, with which to share dictionaries
   */
  synchronized List<StoredGroup> finish(@Nullable StoredGroup predecessor) {
    writer.seal();
    List<StoredGroup> finished = new ArrayList<>();
    StoredGroup previous = predecessor;
    for (Group group : groups.values()) {
      List<Chunk> chunks = Arrays.stream(group.slots).map(ChunkWriter.Slot::chunk).toList();
      previous = new StoredGroup(types(), group.rowCount, group.variableBytes, chunks, previous);
      finished.add(previous);
    }
    close();
    return finished;
  }

  @Override
  public void close() {
    memory.close();
    writer.close();
  }
}
