package dev.basalt.storage.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of row ids, as a bitmap in pages that versions share, so that adding a few costs little
 * however large it is. It never changes once made.
 */
public final class RowIdSet {
  private static final int PAGE_WORDS = 256;
  private static final long[] NO_BITS = new long[PAGE_WORDS];

  public static final RowIdSet EMPTY = new RowIdSet(new long[0][], 0);

  private final long[][] pages;
  private final long size;

  /** Takes 64 ids, from {@code 64 * index} on, with the lowest in bit 0. */
  public interface WordConsumer {
    void accept(long index, long bits);
  }

  /** Collects ids in any order. It must not be used after {@link #build}. */
  public static final class Builder {
    private long[][] pages = new long[0][];
    private long size;

    /** Returns whether the id is new. */
    public boolean add(long id) {
      long before = size;
      addWord(id >>> 6, 1L << id);
      return size > before;
    }

    public void addWord(long index, long bits) {
      int page = Math.toIntExact(index / PAGE_WORDS);
      if (page >= pages.length) {
        int known = pages.length;
        pages = Arrays.copyOf(pages, Math.max(page + 1, known + known / 2));
        Arrays.fill(pages, known, pages.length, NO_BITS);
      }
      if (pages[page] == NO_BITS) {
        pages[page] = new long[PAGE_WORDS];
      }
      int word = (int) (index % PAGE_WORDS);
      size += Long.bitCount(bits & ~pages[page][word]);
      pages[page][word] |= bits;
    }

    void addRange(long from, long to) {
      for (long id = from; id < to; id = (id | 63) + 1) {
        addWord(id >>> 6, (-1L << id) & (to > (id | 63) ? -1L : ~(-1L << to)));
      }
    }

    public RowIdSet build() {
      return new RowIdSet(pages, size);
    }
  }

  private RowIdSet(long[][] pages, long size) {
    this.pages = pages;
    this.size = size;
  }

  /** The ids from 0 up to, but without, the end. */
  static RowIdSet below(long end) {
    Builder all = new Builder();
    all.addRange(0, end);
    return all.build();
  }

  public long size() {
    return size;
  }

  long bytes() {
    return Arrays.stream(pages).filter(page -> page != NO_BITS).count() * PAGE_WORDS * Long.BYTES;
  }

  boolean contains(long id) {
    return (word(id >>> 6) & (1L << id)) != 0;
  }

  /** How many members are at least the id, which may be negative. */
  long countFrom(long id) {
    long first = Math.max(0, id);
    long count = Long.bitCount(word(first >>> 6) >>> first);
    for (long index = (first >>> 6) + 1; index < (long) pages.length * PAGE_WORDS; index++) {
      count += Long.bitCount(word(index));
    }
    return count;
  }

  private long word(long index) {
    return page((int) (index / PAGE_WORDS))[(int) (index % PAGE_WORDS)];
  }

  private long[] page(int index) {
    return index < pages.length ? pages[index] : NO_BITS;
  }

  /** Visits the words that are not zero, in order. */
  public void forEachWord(WordConsumer consumer) {
    for (int page = 0; page < pages.length; page++) {
      for (int word = 0; pages[page] != NO_BITS && word < PAGE_WORDS; word++) {
        if (pages[page][word] != 0) {
          consumer.accept((long) page * PAGE_WORDS + word, pages[page][word]);
        }
      }
    }
  }

  private void forEach(LongConsumer consumer) {
    forEachWord(
        (index, bits) -> {
          for (long rest = bits; rest != 0; rest &= rest - 1) {
            consumer.accept(64 * index + Long.numberOfTrailingZeros(rest));
          }
        });
  }

  RowIdSet union(RowIdSet other) {
    if (size == 0 || other.size == 0) {
      return size == 0 ? other : this;
    }
    return combine(other, Math.max(pages.length, other.pages.length), (a, b) -> a | b);
  }

  RowIdSet minus(RowIdSet other) {
    return this == other ? EMPTY : combine(other, pages.length, (a, b) -> a & ~b);
  }

  boolean intersects(RowIdSet other) {
    return minus(other).size < size;
  }

  /** The operator must leave its first operand alone when the second is zero. */
  private RowIdSet combine(RowIdSet other, int pageCount, LongBinaryOperator operator) {
    long[][] result = new long[pageCount][];
    long total = size;
    for (int index = 0; index < pageCount; index++) {
      long[] own = page(index);
      long[] others = other.page(index);
      result[index] = own;
      if (others != NO_BITS) {
        long[] page = new long[PAGE_WORDS];
        long any = 0;
        for (int word = 0; word < PAGE_WORDS; word++) {
          page[word] = operator.applyAsLong(own[word], others[word]);
          total += Long.bitCount(page[word]) - (long) Long.bitCount(own[word]);
          any |= page[word];
        }
        result[index] = any == 0 ? NO_BITS : page;
      }
    }
    return new RowIdSet(result, total);
  }

  /** The members from {@code from} up to {@code to}, each moved by the distance. */
  RowIdSet moved(long from, long to, long distance) {
    Builder moved = new Builder();
    forEachWord(
        (index, bits) -> {
          long first = 64 * index;
          if (distance == 0 && first >= from && first + 64 <= to) {
            moved.addWord(index, bits);
            return;
          }
          for (long rest = first + 64 > from && first < to ? bits : 0;
              rest != 0;
              rest &= rest - 1) {
            long id = first + Long.numberOfTrailingZeros(rest);
            if (id >= from && id < to) {
              moved.add(id + distance);
            }
          }
        });
    return moved.build();
  }

  /** The members' ids once other rows are taken out from between them. */
  RowIdSet closedUp(RowIdSet removed) {
    Builder result = new Builder();
    forEach(
        new LongConsumer() {
          private long wordsCounted;
          private long gaps;

          @Override
          public void accept(long id) {
            for (; wordsCounted < id >>> 6; wordsCounted++) {
              gaps += Long.bitCount(removed.word(wordsCounted));
            }
            result.add(id - gaps - Long.bitCount(removed.word(id >>> 6) & ~(-1L << id)));
          }
        });
    return result.build();
  }

  /**
   * The members among consecutive ids, numbered from the first of those; null if there are none.
   */
  @Nullable BitSet slice(long first, int count) {
    if (size == 0) {
      return null;
    }
    long[] words = new long[(count + 63) / 64];
    int shift = (int) (first & 63);
    for (int i = 0; i < words.length; i++) {
      long index = (first >>> 6) + i;
      words[i] = (word(index) >>> shift) | (shift == 0 ? 0 : word(index + 1) << (64 - shift));
    }
    BitSet members = BitSet.valueOf(words);
    members.clear(count, 64 * words.length);
    return members.isEmpty() ? null : members;
  }
}
