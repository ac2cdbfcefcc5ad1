package dev.basalt.storage.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.PageHeader;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The levels and values that one leaf of a nested column has for some rows. */
final class LeafEntries {
  private static final int STEP = 4096;

  /** An entry's levels, its place in scratch arrays, and its value in a few vectors. */
  private static final int BYTES_PER_ENTRY = 64;

  private final Shape.Leaf leaf;
  private final ChunkCursor chunk;
  private final FileContext context;
  private final Joiner joiner;
  private final Spreader spreader;
  private final MemoryAccount.Reservation reservation;
  private ChunkCursor.@Nullable Page page;
  private int pageLeft;

  // Repetition levels that have been read from the page to find where rows end.
  private final int[] ahead = new int[STEP];
  private int aheadStart;
  private int aheadEnd;

  int[] repetitions = {};
  int[] definitions = {};
  int size;

  LeafEntries(Shape.Leaf leaf, ChunkCursor chunk, FileContext context) {
    this.leaf = leaf;
    this.chunk = chunk;
    this.context = context;
    this.joiner = new Joiner(leaf.type(), context.memory());
    this.spreader = new Spreader(leaf.type());
    this.reservation = context.memory().reserve("reading nested Parquet values");
  }

  void open(int group) {
    chunk.open(group);
    pageLeft = 0;
    aheadStart = 0;
    aheadEnd = 0;
  }

  boolean isAtEnd() {
    return aheadStart == aheadEnd && pageLeft == 0 && !chunk.hasNextPage();
  }

  /** Consumes rows, which may go on from one page to the next, and holds them if they are kept. */
  void advance(long rows, boolean keep) {
    size = 0;
    joiner.clear();
    long started = 0;
    while (!isAtEnd()) {
      ChunkCursor.Page current = lookAhead();
      Faults.check(started > 0 || ahead[aheadStart] == 0, "a row starts within a list");
      int end = aheadStart;
      for (; end < aheadEnd && (ahead[end] != 0 || started < rows); end++) {
        started += ahead[end] == 0 ? 1 : 0;
      }
      take(current, end - aheadStart, keep);
      if (end < aheadEnd) {
        break;
      }
    }
    Faults.check(started == rows, "a column chunk has fewer rows than its row group");
  }

  private ChunkCursor.Page lookAhead() {
    if (aheadStart == aheadEnd) {
      context.cancellation().check();
      if (pageLeft == 0) {
        PageHeader header = chunk.nextPage();
        page = chunk.openPage(header);
        pageLeft = header.values;
      }
      aheadStart = 0;
      aheadEnd = Math.min(STEP, pageLeft);
      pageLeft -= aheadEnd;
      requireNonNull(page).repetitions().read(ahead, 0, aheadEnd);
    }
    return requireNonNull(page);
  }

  private void take(ChunkCursor.Page current, int count, boolean keep) {
    if (count > definitions.length - size) {
      int capacity = Vector.grownLength(definitions.length, (long) size + count);
      reservation.resize((long) BYTES_PER_ENTRY * capacity);
      definitions = Arrays.copyOf(definitions, capacity);
      repetitions = Arrays.copyOf(repetitions, capacity);
    }
    int values = current.definitions().read(definitions, size, count);
    if (keep) {
      System.arraycopy(ahead, aheadStart, repetitions, size, count);
      size += count;
      if (values > 0) {
        joiner.add(current.values().read(values, null, values));
      }
    } else {
      current.values().skip(values);
    }
    aheadStart += count;
  }

  /**
   * A row for each entry whose definition level is at least this, which is where the innermost list
   * has an element. It overwrites the levels, so the shapes around the leaf must be read first.
   */
  Vector values(int elementDefinition) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      definitions[count] = definitions[i];
      count += definitions[i] >= elementDefinition ? 1 : 0;
    }
    return spreader.spread(joiner.joined(), definitions, count, leaf.definition());
  }
}
