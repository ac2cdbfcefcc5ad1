package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.ir.Sort;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A stable sort of row numbers, by radix. Keys are read as a series of words that compare as
 * unsigned numbers; rows are ordered by the first word, and only those that tie read the next.
 */
public final class RowSorter {
  private static final int INSERTION_LIMIT = 32;
  private static final int TEXT_BYTES_PER_WORD = 7;

  /** Rows that tie on everything before this word of this key. Word 0 says whether it is NULL. */
  private record Tie(int from, int to, int key, int word) {}

  private final RowOrder order;
  private final Batch table;
  private final int[] rows;
  private final long[] words;
  private final int[] spareRows;
  private final long[] spareWords;

  // An explicit stack, since long texts with common prefixes can nest ties deeply.
  private final Deque<Tie> ties = new ArrayDeque<>();

  private RowSorter(RowOrder order, Batch table, int[] rows) {
    this.order = order;
    this.table = table;
    this.rows = rows;
    words = new long[rows.length];
    spareRows = new int[rows.length];
    spareWords = new long[rows.length];
  }

  /** The bytes that sorting takes for each row, its number included. */
  public static final int BYTES_PER_ROW = 24;

  public static void sort(RowOrder order, Batch table, int[] rows) {
    RowSorter sorter = new RowSorter(order, table, rows);
    sorter.addTie(0, rows.length, 0, 0);
    while (!sorter.ties.isEmpty()) {
      sorter.resolve(sorter.ties.pop());
    }
  }

  private void addTie(int from, int to, int key, int word) {
    if (to - from > 1 && key < order.positions().length) {
      boolean hasNoNulls = !table.column(order.positions()[key]).mayHaveNulls();
      ties.push(new Tie(from, to, key, word == 0 && hasNoNulls ? 1 : word));
    }
  }

  private void resolve(Tie tie) {
    Vector values = table.column(order.positions()[tie.key()]);
    if (values instanceof StructVector || values instanceof ListVector) {
      sortByComparing(tie.from(), tie.to());
      return;
    }
    Sort.Key key = order.keys().get(tie.key());
    long flip = (tie.word() == 0 ? key.nullsFirst() : key.descending()) ? -1 : 0;
    for (int i = tie.from(); i < tie.to(); i++) {
      words[i] = word(values, rows[i], tie.word()) ^ flip;
    }
    sortByWords(tie.from(), tie.to());
    for (int from = tie.from(), to = from; from < tie.to(); from = to) {
      while (to < tie.to() && words[to] == words[from]) {
        to++;
      }
      if (hasMoreWords(values, tie.word(), words[from] ^ flip)) {
        addTie(from, to, tie.key(), tie.word() + 1);
      } else {
        addTie(from, to, tie.key() + 1, 0);
      }
    }
  }

  private static long word(Vector values, int row, int word) {
    if (word == 0) {
      return values.isNull(row) ? 1 : 0;
    }
    if (values instanceof LongVector longs) {
      return word == 2
          ? longs.get(row)
          : (longs.isWide() ? longs.high(row) : longs.get(row)) ^ Long.MIN_VALUE;
    }
    if (values instanceof DoubleVector doubles) {
      return DoubleVector.orderedBits(doubles.get(row)) ^ Long.MIN_VALUE;
    }
    BytesVector text = (BytesVector) values;
    int start = text.start(row) + (word - 1) * TEXT_BYTES_PER_WORD;
    int remaining = text.end(row) - start;
    // Seven bytes, padded with zeros, and then how many were real: 8 if more follow.
    long bytes = Math.min(remaining, TEXT_BYTES_PER_WORD + 1);
    for (int i = Math.min(remaining, TEXT_BYTES_PER_WORD) - 1; i >= 0; i--) {
      bytes |= (text.data()[start + i] & 0xFFL) << (56 - 8 * i);
    }
    return bytes;
  }

  private static boolean hasMoreWords(Vector values, int word, long value) {
    if (word == 0) {
      return value == 0;
    }
    return values instanceof LongVector longs
        ? longs.isWide() && word == 1
        : values instanceof BytesVector && (value & 0xFF) > TEXT_BYTES_PER_WORD;
  }

  private void sortByWords(int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      sortByInsertion(from, to);
      return;
    }
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= words[i] ^ words[from];
    }
    if (differing == 0) {
      return;
    }
    int shift = Math.max(0, 56 - Long.numberOfLeadingZeros(differing));
    int[] next = new int[257];
    for (int i = from; i < to; i++) {
      next[(int) ((words[i] >>> shift) & 0xFF) + 1]++;
    }
    next[0] = from;
    for (int digit = 0; digit < 256; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) ((words[i] >>> shift) & 0xFF)]++;
      spareWords[place] = words[i];
      spareRows[place] = rows[i];
    }
    System.arraycopy(spareWords, from, words, from, to - from);
    System.arraycopy(spareRows, from, rows, from, to - from);
    for (int digit = 0, start = from; digit < 256 && shift > 0; start = next[digit++]) {
      sortByWords(start, next[digit]);
    }
  }

  private void sortByInsertion(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      int row = rows[i];
      int place = i;
      for (; place > from && Long.compareUnsigned(words[place - 1], word) > 0; place--) {
        words[place] = words[place - 1];
        rows[place] = rows[place - 1];
      }
      words[place] = word;
      rows[place] = row;
    }
  }

  private void sortByComparing(int from, int to) {
    List<Integer> sorted =
        Arrays.stream(rows, from, to)
            .boxed()
            .sorted((left, right) -> order.compare(table, left, table, right))
            .toList();
    for (int i = from; i < to; i++) {
      rows[i] = sorted.get(i - from);
    }
  }
}
