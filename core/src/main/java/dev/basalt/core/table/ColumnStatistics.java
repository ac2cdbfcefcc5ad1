package dev.basalt.core.table;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a column, in a segment or a whole table. All but the distinct count are
 * guarantees, on which results may depend.
 *
 * @param nullCount at least the number of NULLs
 * @param distinct an estimate of the number of distinct values, NULL aside
 * @param minimum at most every value, or null if unknown or there is none
 * @param maximum at least every value, or null if unknown or there is none
 * @param sorted whether there is no NULL and no value is less than the one before it
 */
public record ColumnStatistics(
    long nullCount,
    double distinct,
    @Nullable Object minimum,
    @Nullable Object maximum,
    boolean sorted) {}
