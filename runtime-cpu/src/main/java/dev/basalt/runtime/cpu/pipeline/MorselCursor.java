package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.vector.Batch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One thread's copy of a pipeline, which takes morsels from a counter that the threads share. */
final class MorselCursor implements Cursor {
  private final Source.Reader reader;
  private final Cursor last;
  private final AtomicInteger nextMorsel;
  private final int morsels;
  private int morsel;
  private boolean hasMorsel;

  MorselCursor(Pipeline pipeline, AtomicInteger nextMorsel, int morsels) {
    this.reader = pipeline.source().newReader();
    Cursor cursor = reader;
    for (UnaryOperator<Cursor> operator : pipeline.operators()) {
      cursor = operator.apply(cursor);
    }
    this.last = cursor;
    this.nextMorsel = nextMorsel;
    this.morsels = morsels;
  }

  boolean hasMorsel() {
    return hasMorsel;
  }

  /** The morsel claimed last. */
  int morsel() {
    return morsel;
  }

  boolean claimMorsel() {
    morsel = nextMorsel.getAndIncrement();
    hasMorsel = morsel < morsels;
    if (hasMorsel) {
      reader.seek(morsel);
    }
    return hasMorsel;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = last.next();
    hasMorsel = batch != null;
    return batch;
  }
}
