package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.byteCount;
import static dev.basalt.core.function.Arguments.text;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Needle;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Looks for a call's second argument in text. Prepares a constant once, and never allocates. */
public final class Finder {
  private final @Nullable Needle constant;

  public Finder(Expr needle) {
    constant = prepare(needle);
  }

  /** The needle for a text literal, and null for any other expression. */
  static @Nullable Needle prepare(Expr needle) {
    String value = Literals.text(needle);
    if (value == null) {
      return null;
    }
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    return new Needle(bytes, 0, bytes.length);
  }

  /** The first offset from the given one at which the first argument holds the second, or -1. */
  public int find(Vector[] arguments, int row, int from) {
    BytesVector haystack = text(arguments[0]);
    if (constant != null) {
      return constant.find(haystack.data(), from, haystack.end(row));
    }
    int last = haystack.end(row) - byteCount(arguments[1], row);
    for (int at = from; at <= last; at++) {
      if (isAt(arguments, row, at)) {
        return at;
      }
    }
    return -1;
  }

  /** The first occurrence, in characters from 1, or else 0. */
  public long position(Vector[] arguments, int row) {
    BytesVector haystack = text(arguments[0]);
    int found = find(arguments, row, haystack.start(row));
    return found < 0 ? 0 : Utf8.length(haystack.data(), haystack.start(row), found) + 1;
  }

  /** Whether the second argument lies wholly within the first at an offset. */
  static boolean isAt(Vector[] arguments, int row, int at) {
    BytesVector haystack = text(arguments[0]);
    BytesVector needle = text(arguments[1]);
    int start = needle.start(row);
    int length = needle.end(row) - start;
    if (at < haystack.start(row) || length > haystack.end(row) - at) {
      return false;
    }
    return length == 0
        || (haystack.data()[at] == needle.data()[start]
            && Arrays.equals(
                haystack.data(), at, at + length, needle.data(), start, start + length));
  }
}
