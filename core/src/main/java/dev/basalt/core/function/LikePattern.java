package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Needle;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compiles a LIKE pattern into a test of UTF-8 bytes. No character's bytes occur inside another's,
 * so the pieces between percent signs can be found without decoding, and taking the first place
 * where each one fits is never wrong.
 */
final class LikePattern {
  // Any other token is a byte to match, from 0 to 255.
  private static final int ANY_RUN = -1;
  private static final int ANY_CHARACTER = -2;

  private LikePattern() {}

  /**
   * Fails with 22025 if the pattern or the escape is malformed.
   *
   * @param escape one character, or empty for none
   */
  static Kernel.BytesToLong compile(String pattern, String escape, boolean ignoreCase) {
    Kernel.BytesToLong matcher = matcher(tokens(pattern, escape, ignoreCase));
    if (!ignoreCase) {
      return matcher;
    }
    return (data, start, end) -> {
      byte[] lower = Utf8.caseBuffer(end - start);
      return matcher.apply(lower, 0, Utf8.changeCase(data, start, end, false, lower));
    };
  }

  static boolean isValid(String pattern, String escape) {
    if (escape.isEmpty()) {
      return true;
    }
    int unpaired = pattern.length();
    while (pattern.startsWith(escape, unpaired - escape.length())) {
      unpaired -= escape.length();
    }
    return escape.codePointCount(0, escape.length()) == 1
        && (pattern.length() - unpaired) / escape.length() % 2 == 0;
  }

  static BasaltException malformed(String pattern, String escape) {
    return ErrorCode.INVALID_ESCAPE_SEQUENCE.exception(
        escape.codePointCount(0, escape.length()) > 1
            ? "LIKE's escape must be one character or empty, not " + ValueText.quote(escape)
            : "The LIKE pattern %s ends with its escape character; double it to match it"
                .formatted(ValueText.quote(pattern)));
  }

  private static int[] tokens(String pattern, String escape, boolean ignoreCase) {
    if (!isValid(pattern, escape)) {
      throw malformed(pattern, escape);
    }
    int escapeCharacter = escape.isEmpty() ? -1 : escape.codePointAt(0);
    int[] tokens = new int[3 * pattern.length()];
    int count = 0;
    boolean escaped = false;
    for (int at = 0; at < pattern.length(); at = pattern.offsetByCodePoints(at, 1)) {
      int character = pattern.codePointAt(at);
      if (!escaped && character == escapeCharacter) {
        escaped = true;
      } else if (!escaped && (character == '%' || character == '_')) {
        tokens[count++] = character == '%' ? ANY_RUN : ANY_CHARACTER;
      } else {
        escaped = false;
        int literal = ignoreCase ? Character.toLowerCase(character) : character;
        for (byte value : Character.toString(literal).getBytes(StandardCharsets.UTF_8)) {
          tokens[count++] = value & 0xFF;
        }
      }
    }
    return Arrays.copyOf(tokens, count);
  }

  private static Kernel.BytesToLong matcher(int[] tokens) {
    List<Needle> pieces = new ArrayList<>();
    byte[] bytes = new byte[tokens.length];
    int pieceStart = 0;
    for (int i = 0; i < tokens.length; i++) {
      bytes[i] = (byte) tokens[i];
      if (tokens[i] == ANY_CHARACTER) {
        return general(tokens);
      }
      if (tokens[i] == ANY_RUN) {
        if (i > pieceStart || pieces.isEmpty()) {
          pieces.add(new Needle(bytes, pieceStart, i));
        }
        pieceStart = i + 1;
      }
    }
    Needle last = new Needle(bytes, pieceStart, tokens.length);
    if (pieces.isEmpty()) {
      return (data, start, end) ->
          end - start == last.length() && last.starts(data, start, end) ? 1 : 0;
    }
    return chain(pieces.get(0), pieces.subList(1, pieces.size()).toArray(new Needle[0]), last);
  }

  private static Kernel.BytesToLong chain(Needle prefix, Needle[] middle, Needle suffix) {
    if (middle.length == 0 && suffix.length() == 0) {
      return (data, start, end) -> prefix.starts(data, start, end) ? 1 : 0;
    }
    if (middle.length == 0 && prefix.length() == 0) {
      return (data, start, end) -> suffix.ends(data, start, end) ? 1 : 0;
    }
    if (prefix.length() == 0 && suffix.length() == 0) {
      Needle first = middle[0];
      return (data, start, end) -> {
        int found = first.find(data, start, end);
        return found >= 0 && inOrder(middle, 1, data, found + first.length(), end) ? 1 : 0;
      };
    }
    return (data, start, end) -> {
      int rest = start + prefix.length();
      return prefix.starts(data, start, end)
              && suffix.ends(data, rest, end)
              && inOrder(middle, 0, data, rest, end - suffix.length())
          ? 1
          : 0;
    };
  }

  private static boolean inOrder(Needle[] pieces, int first, byte[] data, int start, int end) {
    int at = start;
    for (int i = first; i < pieces.length; i++) {
      at = pieces[i].find(data, at, end);
      if (at < 0) {
        return false;
      }
      at += pieces[i].length();
    }
    return true;
  }

  /** A quick search for the longest literal piece turns most rows away first. */
  private static Kernel.BytesToLong general(int[] tokens) {
    byte[] bytes = new byte[tokens.length];
    int longest = 0;
    int longestEnd = 0;
    int run = 0;
    for (int i = 0; i < tokens.length; i++) {
      bytes[i] = (byte) tokens[i];
      run = tokens[i] < 0 ? 0 : run + 1;
      if (run > longest) {
        longest = run;
        longestEnd = i + 1;
      }
    }
    Needle required = new Needle(bytes, longestEnd - longest, longestEnd);
    return (data, start, end) ->
        required.find(data, start, end) >= 0 && matchesGenerally(tokens, data, start, end) ? 1 : 0;
  }

  /** Retries only from the latest percent sign, so it takes at most text times pattern steps. */
  private static boolean matchesGenerally(int[] tokens, byte[] data, int start, int end) {
    int token = 0;
    int at = start;
    int retryToken = -1;
    int retryAt = start;
    while (at < end) {
      boolean more = token < tokens.length;
      if (more && tokens[token] == (data[at] & 0xFF)) {
        token++;
        at++;
      } else if (more && tokens[token] == ANY_CHARACTER) {
        token++;
        at += Utf8.width(data[at]);
      } else if (more && tokens[token] == ANY_RUN) {
        if (++token == tokens.length) {
          return true;
        }
        retryToken = token;
        retryAt = at;
      } else if (retryToken >= 0) {
        retryAt += Utf8.width(data[retryAt]);
        token = retryToken;
        at = retryAt;
      } else {
        return false;
      }
    }
    while (token < tokens.length && tokens[token] == ANY_RUN) {
      token++;
    }
    return token == tokens.length;
  }
}
