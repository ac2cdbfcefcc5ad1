package dev.basalt.storage.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.metadata.PageHeader;
import dev.basalt.storage.parquet.schema.Shape;
import org.jspecify.annotations.Nullable;

/** Reads a column of plain values. A page with no wanted row is passed by its header alone. */
final class FlatReader implements ColumnReader {
  private static final int SKIP_STEP = 4096;

  private final ChunkCursor chunk;
  private final Spreader spreader;
  private final Joiner joiner;
  private ChunkCursor.@Nullable Page page;
  private int[] levels = {};
  private int[] pagePicks = {};
  private int[] valuePicks = {};

  // The page's first unread row, and the first row after it.
  private long position;
  private long pageEnd;

  FlatReader(Shape.Leaf leaf, ChunkCursor chunk, MemoryAccount memory) {
    this.chunk = chunk;
    this.spreader = new Spreader(leaf.type());
    this.joiner = new Joiner(leaf.type(), memory);
  }

  @Override
  public void open(int group) {
    chunk.open(group);
    position = 0;
    pageEnd = 0;
  }

  @Override
  public Vector read(long first, int span, int @Nullable [] picks, int count) {
    if (levels.length < span) {
      levels = new int[Math.max(span, SKIP_STEP)];
      pagePicks = new int[levels.length];
      valuePicks = new int[levels.length];
    }
    if (first == position && first + span <= pageEnd) {
      return readInPage(requireNonNull(page), span, picks, count);
    }
    joiner.clear();
    for (int done = 0; done < count; ) {
      int offset = picks == null ? done : picks[done];
      ChunkCursor.Page current = seek(first + offset);
      int length = (int) Math.min(span - offset, pageEnd - position);
      int taken = picks == null ? length : 0;
      while (picks != null && done + taken < count && picks[done + taken] < offset + length) {
        pagePicks[taken] = picks[done + taken] - offset;
        taken++;
      }
      Vector piece = readInPage(current, length, picks == null ? null : pagePicks, taken);
      if (taken == count) {
        return piece;
      }
      joiner.add(piece);
      done += taken;
    }
    return joiner.joined();
  }

  private ChunkCursor.Page seek(long row) {
    while (row >= pageEnd) {
      PageHeader header = chunk.nextPage();
      position = pageEnd;
      pageEnd += header.values;
      page = row < pageEnd ? chunk.openPage(header) : null;
    }
    ChunkCursor.Page current = requireNonNull(page);
    while (position < row) {
      int step = (int) (row - position);
      int values = step;
      if (!current.definitions().areAllGreatest()) {
        step = Math.min(step, levels.length);
        values = current.definitions().read(levels, 0, step);
      }
      current.values().skip(values);
      position += step;
    }
    return current;
  }

  private Vector readInPage(ChunkCursor.Page current, int span, int @Nullable [] picks, int count) {
    position += span;
    int values =
        current.definitions().areAllGreatest() ? span : current.definitions().read(levels, 0, span);
    if (values == span) {
      return current.values().read(span, count == span ? null : picks, count);
    }
    if (picks == null) {
      return spreader.spread(current.values().read(values, null, values), levels, span, 1);
    }
    // A flat column's level is 1 for a value, so the levels before a row count its place.
    int picked = 0;
    for (int i = 0, row = 0, before = 0; i < count; i++) {
      for (; row < picks[i]; row++) {
        before += levels[row];
      }
      valuePicks[picked] = before;
      picked += levels[row];
    }
    for (int i = 0; i < count; i++) {
      levels[i] = levels[picks[i]];
    }
    return spreader.spread(current.values().read(values, valuePicks, picked), levels, count, 1);
  }
}
