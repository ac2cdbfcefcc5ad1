package dev.basalt.storage.csv;

import dev.basalt.storage.file.Split;

/**
 * A stretch of whole records.
 *
 * @param end a position, or {@link Text#END}
 * @param firstLine the line, counted from 1, on which it starts
 */
record CsvSplit(Text text, long start, long end, long firstLine) implements Split {}
