package dev.basalt.storage.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.Index;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Proves that a table's new rows repeat no key. It takes one range of hashes at a time, so its
 * memory is small and fixed. In each, it sets the new entries in a hash table and then either reads
 * or searches each old run, whichever is less work. Rows are compared only when their hashes agree.
 */
final class KeyCheck {
  private static final int ENTRIES_PER_RANGE = 1 << 15;
  private static final int STEPS_PER_SEARCH = 16;
  private static final int FREE = -1;

  private final StoredTable table;
  private final Index key;
  private final KeyRun[] runs;
  private final long[] firstRowIds;
  private final int[] starts;
  private final int[] ends;
  private long[] entries = new long[4];
  private int[] groups = {FREE, FREE, FREE, FREE};
  private int size;

  private KeyCheck(StoredTable table, int keyNumber) {
    int count = table.groups().size();
    this.table = table;
    this.key = table.definition().keys().get(keyNumber);
    this.runs = new KeyRun[count];
    this.firstRowIds = new long[count + 1];
    this.starts = new int[count];
    this.ends = new int[count];
    for (int group = 0; group < count; group++) {
      StoredGroup stored = table.groups().get(group);
      runs[group] = new KeyRun(stored.chunks().get(table.types().size() + keyNumber));
      firstRowIds[group + 1] = firstRowIds[group] + stored.rowCount();
    }
  }

  /** Checks every key of the groups from the first new one on. */
  static void verify(StoredTable table, int firstNew, Cancellation cancellation) {
    for (int key = 0; key < table.definition().keys().size(); key++) {
      verify(table, key, firstNew, cancellation);
    }
  }

  static void verify(StoredTable table, int keyNumber, int firstNew, Cancellation cancellation) {
    if (firstNew < table.groups().size()) {
      table.noticeChanges();
      new KeyCheck(table, keyNumber).run(firstNew, cancellation);
    }
  }

  private void run(int firstNew, Cancellation cancellation) {
    long ranges = 1 + (firstRowIds[runs.length] - firstRowIds[firstNew]) / ENTRIES_PER_RANGE;
    long width = Long.divideUnsigned(-1L, ranges);
    for (long range = 1; range <= ranges; range++) {
      cancellation.check();
      long limit = KeyRun.hashOf(Long.MIN_VALUE + range * width);
      for (int group = 0; group < runs.length; group++) {
        int length = runs[group].size();
        starts[group] = ends[group];
        ends[group] = range == ranges ? length : runs[group].find(limit, starts[group], length);
      }
      Arrays.fill(groups, FREE);
      size = 0;
      for (int group = firstNew; group < runs.length; group++) {
        read(group, true);
      }
      for (int group = 0; group < firstNew && size > 0; group++) {
        if (ends[group] - starts[group] > (long) STEPS_PER_SEARCH * size) {
          search(group);
        } else {
          read(group, false);
        }
      }
    }
  }

  private void read(int group, boolean isNew) {
    for (int position = starts[group]; position < ends[group]; position++) {
      long entry = runs[group].get(position);
      if (isLive(group, entry)) {
        int slot = home(entry);
        for (; groups[slot] != FREE; slot = (slot + 1) & (groups.length - 1)) {
          if (KeyRun.hashOf(entries[slot]) == KeyRun.hashOf(entry)) {
            requireDistinct(slot, group, entry);
          }
        }
        if (isNew) {
          put(slot, group, entry);
        }
      }
    }
  }

  private void search(int group) {
    KeyRun run = runs[group];
    for (int slot = 0; slot < groups.length; slot++) {
      if (groups[slot] != FREE) {
        long hash = KeyRun.hashOf(entries[slot]);
        for (int position = run.find(hash, starts[group], ends[group]);
            position < ends[group] && KeyRun.hashOf(run.get(position)) == hash;
            position++) {
          if (isLive(group, run.get(position))) {
            requireDistinct(slot, group, run.get(position));
          }
        }
      }
    }
  }

  private boolean isLive(int group, long entry) {
    return !table.deleted().contains(firstRowIds[group] + KeyRun.rowOf(entry));
  }

  private int home(long entry) {
    return (int) (entry >>> KeyRun.ROW_BITS) & (groups.length - 1);
  }

  private void put(int slot, int group, long entry) {
    entries[slot] = entry;
    groups[slot] = group;
    if (2 * ++size > groups.length) {
      grow();
    }
  }

  private void grow() {
    long[] oldEntries = entries;
    int[] oldGroups = groups;
    entries = new long[2 * oldEntries.length];
    groups = new int[entries.length];
    Arrays.fill(groups, FREE);
    for (int old = 0; old < oldGroups.length; old++) {
      if (oldGroups[old] != FREE) {
        int slot = home(oldEntries[old]);
        while (groups[slot] != FREE) {
          slot = (slot + 1) & (groups.length - 1);
        }
        entries[slot] = oldEntries[old];
        groups[slot] = oldGroups[old];
      }
    }
  }

  private void requireDistinct(int slot, int group, long entry) {
    StringJoiner names = new StringJoiner(", ");
    StringJoiner values = new StringJoiner(", ");
    for (int column : key.columns()) {
      Vector value = value(groups[slot], entries[slot], column);
      if (!value.same(0, value(group, entry, column), 0)) {
        return;
      }
      names.add(table.columns().get(column).name());
      DataType type = table.types().get(column);
      String text = ValueText.format(type, Values.get(type, value, 0));
      values.add(type.layout() == TypeKind.Layout.LONG ? text : ValueText.quote(text));
    }
    throw ErrorCode.UNIQUE_VIOLATION.exception(
        "Duplicate key (%s) = (%s) in table \"%s\" violates the %s \"%s\"; give each row a key of its own"
            .formatted(
                names,
                values,
                table.name(),
                key.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                key.name()));
  }

  private Vector value(int group, long entry, int column) {
    Vector value = Vector.of(table.types().get(column));
    table.segment(group, column).read(KeyRun.rowOf(entry), 1, value, new Scratch());
    return value;
  }
}
