package dev.basalt.core.file;

import org.jspecify.annotations.Nullable;

/**
 * What a file says of one column, in a split or as a whole. A file can lie, so claims only guide
 * estimates and rule whole splits out. They never choose a structure or spare a row its test.
 *
 * @param nullCount the number of NULLs, or {@link #UNKNOWN}
 * @param distinct an estimate of the distinct values, or {@link #UNKNOWN}
 * @param minimum at most every value, as {@link dev.basalt.core.vector.Values} spells the column's
 *     type, or null if unknown
 * @param maximum at least every value but NaN, which the engine always allows for, or null
 */
public record ColumnClaims(
    long nullCount, long distinct, @Nullable Object minimum, @Nullable Object maximum) {
  public static final long UNKNOWN = -1;
  public static final ColumnClaims NONE = new ColumnClaims(UNKNOWN, UNKNOWN, null, null);
}
