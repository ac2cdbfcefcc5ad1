package dev.basalt.storage.parquet.read;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.TreeSet;

/** Holds maps to Basalt's rules. Of entries with one key the last counts, as the format says. */
final class MapEntries {
  private static final int FEW = 8;

  private int[] kept = {};

  void makeKeysDistinct(ListVector maps) {
    Vector keys = ((StructVector) maps.elements()).child(0);
    for (int entry = 0; keys.mayHaveNulls() && entry < keys.size(); entry++) {
      if (keys.isNull(entry)) {
        throw ErrorCode.NULL_NOT_ALLOWED.exception(
            "A map in the Parquet file has a NULL key; leave the column out");
      }
    }
    for (int row = 0; row < maps.size(); row++) {
      if (keepLast(keys, maps.start(row), maps.end(row)) < maps.end(row) - maps.start(row)) {
        rebuild(maps);
        return;
      }
    }
  }

  private void rebuild(ListVector maps) {
    ListVector old = maps.newEmpty();
    old.appendRange(maps, 0, maps.size());
    Vector keys = ((StructVector) old.elements()).child(0);
    maps.clear();
    for (int row = 0; row < old.size(); row++) {
      int count = keepLast(keys, old.start(row), old.end(row));
      maps.elements().appendRows(old.elements(), kept, 0, count);
      maps.finishRow();
      if (old.isNull(row)) {
        maps.setNull(row);
      }
    }
  }

  /** Lists the entries whose key does not come again, and returns how many there are. */
  private int keepLast(Vector keys, int start, int end) {
    if (kept.length < end - start) {
      kept = new int[end - start];
    }
    int count = 0;
    if (end - start > FEW) {
      TreeSet<Integer> last = new TreeSet<>((left, right) -> keys.compare(left, keys, right));
      for (int entry = end - 1; entry >= start; entry--) {
        if (last.add(entry)) {
          kept[count++] = entry;
        }
      }
      Arrays.sort(kept, 0, count);
      return count;
    }
    for (int entry = start; entry < end; entry++) {
      int later = entry + 1;
      while (later < end && !keys.same(entry, keys, later)) {
        later++;
      }
      kept[count] = entry;
      count += later == end ? 1 : 0;
    }
    return count;
  }
}
