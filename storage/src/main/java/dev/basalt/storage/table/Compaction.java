package dev.basalt.storage.table;

import dev.basalt.core.segment.Scratch;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tidies a table's row groups as rows are added, so that many small appends do no harm. */
final class Compaction {
  private Compaction() {}

  /**
   * Merges the last groups until each is over twice as long as the next. That leaves a logarithmic
   * number of short groups, and rewrites each row a logarithmic number of times.
   */
  static void mergeTail(List<StoredGroup> groups, StoredTable table) {
    try (Load load = table.startLoad()) {
      int first = firstToMerge(groups, load);
      List<StoredGroup> tail = groups.subList(first, groups.size());
      if (tail.size() < 2) {
        return;
      }
      Load.Group merged = load.start(0, tail.stream().mapToLong(StoredGroup::variableBytes).sum());
      SegmentEncoder encoder = new SegmentEncoder();
      for (int column = 0; column < load.types().size(); column++) {
        merged.encode(column, concatenate(tail, column, load.types().get(column)), encoder);
      }
      List<StoredGroup> replacement = load.finish(before(groups, first));
      tail.clear();
      groups.addAll(replacement);
    }
  }

  /** Also reserves the memory for the merge, and merges less if there is too little. */
  private static int firstToMerge(List<StoredGroup> groups, Load load) {
    GroupLimits limits = load.limits();
    long rowBytes = load.types().stream().mapToLong(Footprint::fixedBytes).max().orElseThrow();
    int first = groups.size() - 1;
    long rows = groups.get(first).rowCount();
    long variableBytes = groups.get(first).variableBytes();
    long working = 0;
    for (; first > 0 && groups.get(first - 1).rowCount() <= 2 * rows; first--) {
      rows += groups.get(first - 1).rowCount();
      variableBytes += groups.get(first - 1).variableBytes();
      // One column at a time is decoded, concatenated and encoded.
      long needed = 4 * (rows * rowBytes + variableBytes);
      if (rows > limits.rows()
          || variableBytes > limits.variableBytes()
          || needed > load.spareBytes()) {
        break;
      }
      working = needed;
    }
    load.reserve().add(working);
    return first;
  }

  private static Vector concatenate(List<StoredGroup> groups, int column, DataType type) {
    Vector all = Vector.of(type);
    all.ensureCapacity(groups.stream().mapToInt(StoredGroup::rowCount).sum());
    Vector part = Vector.of(type);
    Scratch scratch = new Scratch();
    for (StoredGroup group : groups) {
      group.segments().get(column).read(0, group.rowCount(), part, scratch);
      all.appendRange(part, 0, group.rowCount());
    }
    return all;
  }

  /** Moves the groups that are on the heap to one file, once they pass the table's allowance. */
  static void evict(List<StoredGroup> groups, StoredTable table, Space space) {
    if (groups.stream().mapToLong(StoredGroup::heapBufferBytes).sum() <= space.heapAllowance()) {
      return;
    }
    int[] onHeap =
        IntStream.range(0, groups.size())
            .filter(i -> groups.get(i).heapBufferBytes() > 0)
            .toArray();
    try (Load load = new Load(table, space, 0)) {
      for (int position : onHeap) {
        StoredGroup group = groups.get(position);
        Load.Group copy = load.start(position, group.variableBytes());
        for (int column = 0; column < group.segments().size(); column++) {
          copy.put(column, group.segments().get(column).buffer());
        }
      }
      List<StoredGroup> mapped = load.finish(before(groups, onHeap[0]));
      for (int i = 0; i < onHeap.length; i++) {
        groups.set(onHeap[i], mapped.get(i));
      }
    }
  }

  private static @Nullable StoredGroup before(List<StoredGroup> groups, int position) {
    return position == 0 ? null : groups.get(position - 1);
  }
}
