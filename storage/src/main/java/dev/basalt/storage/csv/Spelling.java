package dev.basalt.storage.csv;

import dev.basalt.core.function.time.TimePattern;
import org.jspecify.annotations.Nullable;

/**
 * How a column's values are written, where that is not as a cast reads them.
 *
 * @param decimal the decimal separator, or 0 if the numbers are plain
 * @param order that of dates whose digits do not show it, or null if it is unknown
 * @param pattern the stated format that its values follow
 * @param advice a sentence for the error of a value that cannot be read, or nothing
 */
record Spelling(
    int decimal, @Nullable DateOrder order, @Nullable TimePattern pattern, String advice) {
  static final Spelling PLAIN = new Spelling(0, null, null, "");
}
