package dev.basalt.storage.table;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.segment.StoredSegment;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/** Tidies a table's row groups as rows are added, so that many small appends do no harm. */
final class Compaction {
  private Compaction() {}

  /** Keeps every row's id, and leaves the groups before {@code floor} as they are. */
  static StoredTable tidy(StoredTable table, int floor, Space space) {
    return evict(mergeTail(table, floor, space), floor, space);
  }

  /**
   * Merges the last groups until each is over twice as long as the next. That leaves a logarithmic
   * number of short groups, and rewrites each row a logarithmic number of times.
   */
  private static StoredTable mergeTail(StoredTable table, int floor, Space space) {
    List<StoredGroup> groups = table.groups();
    if (groups.size() - floor < 2) {
      return table;
    }
    try (Load load = new Load(table, space, space.heapAllowance())) {
      int first = firstToMerge(groups, floor, load);
      List<StoredGroup> tail = groups.subList(first, groups.size());
      if (tail.size() < 2) {
        return table;
      }
      table.verifyColumns(first, groups.size());
      int rows = tail.stream().mapToInt(StoredGroup::rowCount).sum();
      Load.Group merged =
          load.start(0, rows, tail.stream().mapToLong(StoredGroup::variableBytes).sum());
      SegmentEncoder encoder = new SegmentEncoder();
      for (int column = 0; column < load.types().size(); column++) {
        merged.encode(column, concatenate(table, first, column, rows), encoder);
      }
      List<StoredGroup> next = new ArrayList<>(groups.subList(0, first));
      next.addAll(load.finish(table.groupBefore(first)));
      return table.rearranged(next, RowIdSet.EMPTY);
    } catch (BasaltException e) {
      // Damage is for the table's readers to report: it must not stop a log from being replayed.
      if (e.code() == ErrorCode.DATA_CORRUPTED) {
        return table;
      }
      throw e;
    }
  }

  /** Also reserves the memory for the merge, and merges less if there is too little. */
  private static int firstToMerge(List<StoredGroup> groups, int floor, Load load) {
    GroupLimits limits = load.limits();
    long rowBytes = load.types().stream().mapToLong(Footprint::fixedBytes).max().orElseThrow();
    int first = groups.size() - 1;
    long rows = groups.get(first).rowCount();
    long variableBytes = groups.get(first).variableBytes();
    long working = 0;
    for (; first > floor && groups.get(first - 1).rowCount() <= 2 * rows; first--) {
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

  private static Vector concatenate(StoredTable table, int first, int column, int rows) {
    Vector all = Vector.of(table.types().get(column));
    all.ensureCapacity(rows);
    Vector part = all.newEmpty();
    Scratch scratch = new Scratch();
    for (int group = first; group < table.groups().size(); group++) {
      StoredSegment segment = table.segment(group, column);
      segment.read(0, segment.rowCount(), part, scratch);
      all.appendRange(part, 0, segment.rowCount());
    }
    return all;
  }

  /** Moves the chunks that are on the heap to one file, once they pass the table's allowance. */
  static StoredTable evict(StoredTable table, int floor, Space space) {
    List<StoredGroup> movable = table.groups().subList(floor, table.groups().size());
    if (movable.stream().mapToLong(StoredGroup::heapBufferBytes).sum() <= space.heapAllowance()) {
      return table;
    }
    try (Relocation relocation = new Relocation(space)) {
      StoredTable moved = relocation.move(table, floor, chunk -> chunk.extent() == null);
      relocation.finish();
      return moved;
    }
  }
}
