package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendBoolean;
import static dev.basalt.core.function.Arguments.text;

import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;

/**
 * Matches LIKE patterns that change from row to row. It reads each where it lies, since compiling
 * one would cost more than the match. It retries only from the latest percent sign.
 */
final class LikeInterpreter implements Kernel.OnRows {
  private final boolean ignoreCase;

  LikeInterpreter(boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
  }

  @Override
  public void append(Vector[] arguments, int row, Vector result) {
    BytesVector pattern = text(arguments[1]);
    int escape = arguments.length == 2 ? '\\' : escape(text(arguments[2]), row);
    byte[] tokens = pattern.data();
    int end = pattern.end(row);
    boolean escaped = false;
    for (int at = pattern.start(row); at < end; at += Utf8.width(tokens[at])) {
      escaped = !escaped && Utf8.codePoint(tokens, at) == escape;
    }
    if (escaped) {
      throw LikePattern.malformed(pattern.getString(row), "");
    }
    appendBoolean(
        result, matches(text(arguments[0]), row, tokens, pattern.start(row), end, escape));
  }

  private static int escape(BytesVector escapes, int row) {
    int length = Utf8.length(escapes.data(), escapes.start(row), escapes.end(row));
    if (length > 1) {
      throw LikePattern.malformed("", escapes.getString(row));
    }
    return length == 0 ? -1 : Utf8.codePoint(escapes.data(), escapes.start(row));
  }

  private boolean matches(
      BytesVector subject, int row, byte[] tokens, int firstToken, int tokensEnd, int escape) {
    byte[] data = subject.data();
    int end = subject.end(row);
    int at = subject.start(row);
    int token = firstToken;
    int retryToken = -1;
    int retryAt = at;
    while (token < tokensEnd || at < end) {
      int wanted = token < tokensEnd ? Utf8.codePoint(tokens, token) : -1;
      boolean escaped = wanted >= 0 && wanted == escape;
      if (escaped) {
        token += Utf8.width(tokens[token]);
        wanted = Utf8.codePoint(tokens, token);
      }
      if (wanted == '%' && !escaped) {
        retryToken = ++token;
        retryAt = at;
      } else if (wanted >= 0
          && at < end
          && ((wanted == '_' && !escaped) || same(wanted, Utf8.codePoint(data, at)))) {
        token += Utf8.width(tokens[token]);
        at += Utf8.width(data[at]);
      } else if (retryToken >= 0 && at < end) {
        retryAt += Utf8.width(data[retryAt]);
        token = retryToken;
        at = retryAt;
      } else {
        return false;
      }
    }
    return true;
  }

  private boolean same(int left, int right) {
    return left == right
        || (ignoreCase && Character.toLowerCase(left) == Character.toLowerCase(right));
  }
}
