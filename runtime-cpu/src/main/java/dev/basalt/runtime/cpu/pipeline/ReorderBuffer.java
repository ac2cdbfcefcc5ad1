package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.vector.Batch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds batches that morsels produce out of order until the consumer reaches them. It is bounded,
 * but the head morsel has an allowance of its own, so later ones cannot starve it.
 */
final class ReorderBuffer {
  private static final int HEAD_BATCHES = 4;
  private static final int BATCHES_PER_THREAD = 16;

  /** Morsels that give no rows count too, or a result that nobody reads would work on for ever. */
  private static final int MAX_MORSELS_AHEAD = 1024;

  private static final class Morsel {
    final Deque<Batch> batches = new ArrayDeque<>();
    boolean finished;
    @Nullable BasaltException failure;
  }

  private final Map<Integer, Morsel> pending = new HashMap<>();
  private final int morsels;
  private final int capacity;
  private final long byteCapacity;
  private long heldBytes;
  private int head;
  private int held;

  ReorderBuffer(int morsels, int threads, long byteCapacity) {
    this.byteCapacity = byteCapacity;
    this.morsels = morsels;
    this.capacity = BATCHES_PER_THREAD * threads;
  }

  synchronized boolean hasRoomFor(int morsel) {
    boolean hasBytes = heldBytes < byteCapacity;
    return (hasBytes && held < capacity && morsel - head < MAX_MORSELS_AHEAD)
        || (morsel == head && morsel(head).batches.size() < (hasBytes ? HEAD_BATCHES : 1));
  }

  synchronized void add(int morsel, Batch batch) {
    morsel(morsel).batches.add(batch);
    held++;
    heldBytes += batch.bytes();
  }

  synchronized void finish(int morsel) {
    morsel(morsel).finished = true;
  }

  /** Ends a morsel with an error that waits its turn, since a LIMIT may never get that far. */
  synchronized void fail(int morsel, BasaltException failure) {
    morsel(morsel).failure = failure;
    finish(morsel);
  }

  /** Whether {@link #poll} would give a batch or move on to another morsel, or all is done. */
  synchronized boolean isReady() {
    return isDone() || morsel(head).finished || !morsel(head).batches.isEmpty();
  }

  synchronized boolean isDone() {
    return head == morsels;
  }

  /** The next batch, or null if there is none yet. */
  synchronized @Nullable Batch poll() {
    for (; head < morsels; head++) {
      Morsel first = morsel(head);
      Batch batch = first.batches.poll();
      if (batch != null) {
        held--;
        heldBytes -= batch.bytes();
        return batch;
      }
      if (!first.finished) {
        break;
      }
      if (first.failure != null) {
        throw first.failure;
      }
      pending.remove(head);
    }
    return null;
  }

  private Morsel morsel(int number) {
    return pending.computeIfAbsent(number, absent -> new Morsel());
  }
}
