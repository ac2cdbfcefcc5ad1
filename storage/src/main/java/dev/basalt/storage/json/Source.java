package dev.basalt.storage.json;

import static java.util.Objects.requireNonNullElse;

import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;

/**
 * How a file holds its records, as its start and the options show.
 *
 * @param plain whether the file's bytes are the UTF-8 itself, so that any range can be read
 * @param array whether the records are the elements of one array, and not values one after another
 * @param objects whether the records seem to be objects
 */
record Source(
    Compression compression,
    boolean plain,
    boolean array,
    boolean objects,
    int maxRecordBytes,
    long estimatedRows) {
  private static final int HEAD_BYTES = 256 << 10;

  static Source of(SeekableInput file, ReadOptions options, FileContext context) {
    Compression compression = requireNonNullElse(options.compression(), Compression.of(file));
    try (Utf8Input input = new Utf8Input(file, compression, context)) {
      boolean plain = compression == Compression.NONE && input.isUtf8();
      byte[] head = new byte[(int) (plain ? Math.min(HEAD_BYTES, file.length()) : HEAD_BYTES)];
      int length = input.read(head, 0, head.length);
      int first = afterSpace(head, 0, length);
      boolean bracket = first < length && head[first] == '[';
      boolean array =
          options.array() != null
              ? options.array()
              : bracket
                  && afterSpace(head, Boundaries.afterValue(head, first, length), length) == length;
      int record = array && bracket ? afterSpace(head, first + 1, length) : first;
      boolean objects = record == length || head[record] == '{' || head[record] == 'n';
      long separators = 1;
      for (int at = 1; at < length; at++) {
        objects |= options.ignoreErrors() && head[at] == '{' && head[at - 1] == '\n' && !array;
        separators += head[at] == (array ? (objects ? '{' : ',') : '\n') ? 1 : 0;
      }
      long rows = (long) ((double) separators * file.length() / Math.max(1, input.consumed()));
      return new Source(compression, plain, array, objects, options.maxRecordBytes(), rows);
    }
  }

  private static int afterSpace(byte[] data, int from, int length) {
    int at = from;
    while (at < length && JsonCursor.isSpace(data[at])) {
      at++;
    }
    return at;
  }
}
