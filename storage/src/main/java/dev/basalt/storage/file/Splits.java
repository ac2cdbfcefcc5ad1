package dev.basalt.storage.file;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's splits, in the order of their rows. Threads take turns to call it, under the caller's
 * lock, and each then reads its split while the others go on. So this is the place for whatever is
 * sequential: following quotes, decompressing, or walking a stream's messages.
 */
public interface Splits extends AutoCloseable {
  /** The next split, or null at the end. */
  @Nullable Split next();

  /** Frees what the garbage collector is slow to, such as an inflater. */
  @Override
  default void close() {}

  static Splits of(List<? extends Split> known) {
    Iterator<? extends Split> rest = known.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }
}
