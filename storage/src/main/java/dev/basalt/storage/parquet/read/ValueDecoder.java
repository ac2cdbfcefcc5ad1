package dev.basalt.storage.parquet.read;

import dev.basalt.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** A cursor over the values of a page, which has none for its NULLs. */
interface ValueDecoder {
  void skip(int count);

  /**
   * Consumes {@code span} values. The result is valid until the next call or the next page.
   *
   * @param picks which of them to give, ascending, or null for all
   * @param count how many are given
   */
  Vector read(int span, int @Nullable [] picks, int count);
}
