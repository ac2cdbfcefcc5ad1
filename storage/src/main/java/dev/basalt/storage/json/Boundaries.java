package dev.basalt.storage.json;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds places between records without parsing them. The parser judges the text afterwards. */
final class Boundaries {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;
  private static final long LINE_FEEDS = 0x0a0a0a0a0a0a0a0aL;

  private Boundaries() {}

  /**
   * The last line's start that lies between top-level values, or 0. Strings hold no line breaks,
   * and values inside another have punctuation between them, so the bytes around a break tell.
   */
  static int lastBetweenLines(byte[] data, int length) {
    int at = length - 1;
    while (at > 0) {
      int after = at--;
      if (JsonCursor.isSpace(data[after]) || !JsonCursor.isSpace(data[at])) {
        continue;
      }
      int lineStart = 0;
      for (; at >= 0 && JsonCursor.isSpace(data[at]); at--) {
        if (lineStart == 0 && data[at] == '\n') {
          lineStart = at + 1;
        }
      }
      if (lineStart > 0
          && ",:]}".indexOf(data[after]) < 0
          && (at < 0 || ",:[{".indexOf(data[at]) < 0)) {
        return lineStart;
      }
    }
    return 0;
  }

  /**
   * The last place after a top-level value or, in an array, after an element's comma; or 0.
   *
   * @param depth that of the first byte, where the records lie at 0
   */
  static int lastByBrackets(byte[] data, int length, int depth, boolean array) {
    int boundary = 0;
    int level = depth;
    for (int at = 0; at < length; at++) {
      switch (data[at]) {
        case '"' -> at = closingQuote(data, at, length);
        case '{', '[' -> level++;
        case '}', ']' -> boundary = --level == 0 && !array ? at + 1 : boundary;
        case ',' -> boundary = level == 0 && array ? at + 1 : boundary;
        case ' ', '\n', '\r', '\t' -> boundary = level == 0 && !array ? at + 1 : boundary;
        default -> {}
      }
    }
    return boundary;
  }

  /** The place after the array or object that opens at a position, or the length. */
  static int afterValue(byte[] data, int start, int length) {
    int level = 0;
    for (int at = start; at < length; at++) {
      byte next = data[at];
      if (next == '"') {
        at = closingQuote(data, at, length);
      } else if (next == '{' || next == '[') {
        level++;
      } else if ((next == '}' || next == ']') && --level == 0) {
        return at + 1;
      }
    }
    return length;
  }

  private static int closingQuote(byte[] data, int opening, int length) {
    int at = opening + 1;
    while (at < length && data[at] != '"') {
      at += data[at] == '\\' ? 2 : 1;
    }
    return at;
  }

  static int countLineFeeds(byte[] data, int start, int end) {
    int count = 0;
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      long word = (long) WORDS.get(data, at) ^ LINE_FEEDS;
      count += Long.bitCount(~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS));
    }
    for (; at < end; at++) {
      count += data[at] == '\n' ? 1 : 0;
    }
    return count;
  }

  /** Where the line that holds a position starts, or 0. */
  static int lineStart(byte[] data, int position) {
    int at = position;
    while (at > 0 && data[at - 1] != '\n') {
      at--;
    }
    return at;
  }
}
