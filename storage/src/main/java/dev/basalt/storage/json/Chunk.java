package dev.basalt.storage.json;

import dev.basalt.storage.file.Split;
import org.jspecify.annotations.Nullable;

/**
 * Whole records of a file's text.
 *
 * @param bytes the text and {@link JsonCursor#PADDING} zeros; null if it is to be read from the
 *     file
 * @param offset where the text lies, if the file is plain UTF-8
 * @param line the line on which it starts, from 1
 * @param column the byte of that line at which it starts, from 1
 */
record Chunk(
    byte @Nullable [] bytes,
    long offset,
    int length,
    long line,
    long column,
    long number,
    Chunk.End end)
    implements Split {

  /** Why the chunk ends where it does. */
  enum End {
    BETWEEN_RECORDS,
    FILE,
    /** No record ended within the limit. Parsing tells whether one is that long, or is broken. */
    LIMIT
  }

  Chunk withoutBytes() {
    return new Chunk(null, offset, length, line, column, number, end);
  }
}
