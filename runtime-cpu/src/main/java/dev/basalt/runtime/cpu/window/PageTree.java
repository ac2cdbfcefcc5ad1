package dev.basalt.runtime.cpu.window;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate with a state of fixed size, over any frames of a stored partition. A frame is the
 * end of one page, whole pages and the start of another. Whole pages come from a tree of their
 * states, so only the pages under a frame's ends are read.
 */
final class PageTree implements PagedCall {
  private final AggregateCall call;
  private final PagedAggregates.Input input;
  private final StoredPartition partition;
  private final Pages pages;
  private final @Nullable SegmentTree wholePages;

  PageTree(AggregateCall call, PagedAggregates.Input input, StoredPartition partition) {
    this.call = call;
    this.input = input;
    this.partition = partition;
    pages = partition.pages;
    wholePages = summarize();
  }

  /** Null if a page's state overflows, which is no error unless a frame's does. */
  private @Nullable SegmentTree summarize() {
    SortedRows any = partition.alone(pages.read(0), partition.memory);
    FramedRows framed = FramedRows.withoutValues(call, any, KeptRows.all(any));
    Feeder feeder = new Feeder(framed);
    Vector states = feeder.partial(0, 0);
    try {
      partition.forEachPage(
          (page, first) -> {
            feeder.reset(1);
            feeder.addAll(input.of(page, first));
            long before = first == 0 ? 0 : states.bytes();
            states.appendRange(feeder.partial(0, 1), 0, 1);
            any.reserve(states.bytes() - before);
          });
    } catch (BasaltException e) {
      if (e.code() != ErrorCode.NUMERIC_OUT_OF_RANGE) {
        throw e;
      }
      return null;
    }
    feeder.release();
    states.freeze();
    return new SegmentTree(framed, states);
  }

  @Override
  public void compute(PageRows page, Vector result) {
    FramedRows framed = FramedRows.withoutValues(call, page, KeptRows.all(page));
    Feeder feeder = new Feeder(framed);
    FramedRows.FrameFunction function =
        (frames, count, values) -> {
          feeder.reset(count);
          for (int piece = 0; piece < frames.pieces(); piece++) {
            add(page, feeder, frames.starts[piece], frames.ends[piece], count);
          }
          feeder.finish(0, count, values);
        };
    page.evaluate(() -> framed.eachDistinctFrame(function), result);
  }

  /** Adds each range of rows, from left to right, to the group with its number. */
  private void add(PageRows page, Feeder feeder, int[] starts, int[] ends, int count) {
    int[] next = Arrays.copyOf(starts, count);
    if (wholePages != null) {
      int[] firstPages = new int[count];
      int[] endPages = new int[count];
      int[] headEnds = new int[count];
      for (int i = 0; i < count; i++) {
        firstPages[i] = starts[i] == 0 ? 0 : pages.of(starts[i] - 1) + 1;
        endPages[i] = Math.max(firstPages[i], pages.of(ends[i]));
        headEnds[i] = Math.min(ends[i], pages.start(firstPages[i]));
      }
      addRows(page, feeder, next, headEnds);
      wholePages.climb(feeder, 0, firstPages, endPages, count);
      Arrays.setAll(next, i -> pages.start(endPages[i]));
    }
    addRows(page, feeder, next, ends);
  }

  /** Reads the pages under the ranges in order, and moves each range's start to its end. */
  private void addRows(PageRows page, Feeder feeder, int[] starts, int[] ends) {
    MemoryAccount.Reservation memory = partition.execution.reserve(WindowFlow.HOLDER);
    int[] keptStarts = new int[starts.length];
    int[] keptEnds = new int[starts.length];
    for (int lowest; (lowest = lowestStart(starts, ends)) < pages.rows(); ) {
      int first = pages.startAt(lowest);
      int end = pages.endAt(lowest);
      FramedRows rows = input.of(page.alone(pages.of(lowest), memory), first);
      for (int i = 0; i < starts.length; i++) {
        int until = Math.min(ends[i], end);
        keptStarts[i] = starts[i] < until ? rows.kept().before(starts[i] - first) : 0;
        keptEnds[i] = starts[i] < until ? rows.kept().before(until - first) : 0;
        starts[i] = Math.max(starts[i], until);
      }
      feeder.readRowsOf(rows);
      new SegmentTree(rows).climb(feeder, 0, keptStarts, keptEnds, starts.length);
      memory.release();
    }
  }

  private int lowestStart(int[] starts, int[] ends) {
    int lowest = pages.rows();
    for (int i = 0; i < starts.length; i++) {
      lowest = starts[i] < ends[i] ? Math.min(lowest, starts[i]) : lowest;
    }
    return lowest;
  }
}
