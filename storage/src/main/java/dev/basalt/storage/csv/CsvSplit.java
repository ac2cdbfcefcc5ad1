package dev.basalt.storage.csv;

/**
 * A stretch of whole records.
 *
 * @param firstLine the line, counted from 1, on which it starts
 */
public record CsvSplit(long start, long end, long firstLine) {}
