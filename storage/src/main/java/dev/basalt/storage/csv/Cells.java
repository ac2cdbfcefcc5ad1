package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.text.Utf8;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Takes the quotes, escapes and padding off a tokenizer's fields, and tells which are NULL. */
final class Cells {
  /**
   * How one column's cells are taken.
   *
   * @param nullTexts the cells that stand for NULL
   * @param quotedNulls whether they do so in quotes too
   * @param trim whether spaces around an unquoted cell are dropped
   * @param trimQuoted whether those inside quotes are
   */
  record Rules(List<String> nullTexts, boolean quotedNulls, boolean trim, boolean trimQuoted) {
    static final Rules VERBATIM = new Rules(List.of(), false, false, false);

    /** For values other than text, which spaces do not change and which cannot be empty. */
    static Rules ofTypedCells(ReadOptions options) {
      return new Rules(
          Stream.concat(Stream.of(""), options.nullTexts.stream()).distinct().toList(),
          !Objects.equals(options.allowQuotedNulls, false),
          true,
          true);
    }
  }

  // The present cell, in an array with a word to spare.
  byte[] data = {};
  int start;
  int end;
  boolean quoted;

  private final Tokenizer tokenizer;
  private final Dialect dialect;
  private final int quote;
  private final MemoryAccount.Reservation memory;
  private final byte[][] nullTexts;
  private final int longestNull;
  private final boolean quotedNulls;
  private final boolean trim;
  private final boolean trimQuoted;
  private byte[] unescaped = {};

  Cells(Tokenizer tokenizer, Dialect dialect, Rules rules, MemoryAccount.Reservation memory) {
    this.tokenizer = tokenizer;
    this.dialect = dialect;
    this.quote = dialect.quote();
    this.memory = memory;
    this.nullTexts =
        rules.nullTexts().stream().map(text -> text.getBytes(UTF_8)).toArray(byte[][]::new);
    this.longestNull = Arrays.stream(nullTexts).mapToInt(text -> text.length).max().orElse(-1);
    this.quotedNulls = rules.quotedNulls();
    this.trim = rules.trim();
    this.trimQuoted = rules.trimQuoted();
  }

  /** Moves to a cell, and returns whether it has a value. */
  boolean move(int record, int field) {
    if (field >= tokenizer.fieldCount(record)) {
      return false;
    }
    byte[] buffer = tokenizer.data();
    // Storing a reference costs the collector more than comparing it.
    if (data != buffer) {
      data = buffer;
    }
    start = tokenizer.start(record, field);
    end = tokenizer.end(record, field);
    if (tokenizer.isIntricate(record)) {
      if (tokenizer.isNullRow(record) && field == 0) {
        return false;
      }
      untangle();
    } else {
      quoted = buffer[start] == quote;
      if (quoted) {
        start++;
        end--;
      }
    }
    if (quoted ? trimQuoted : trim) {
      trim();
    }
    return end - start > longestNull || (quoted && !quotedNulls) || !isNullText();
  }

  /** Drops the spaces at both ends of the present cell. */
  void trim() {
    while (start < end && Dialect.isSpace(data[start])) {
      start++;
    }
    while (start < end && Dialect.isSpace(data[end - 1])) {
      end--;
    }
  }

  /**
   * Whether a field that spells a short number or an ISO date is that value as it stands, so that
   * {@link PlainValues} may read it straight from the tokenizer.
   */
  boolean allowsPlainValues() {
    IntPredicate numeric = first -> "-.0123456789".indexOf(first) >= 0;
    return !numeric.test(quote)
        && Arrays.stream(nullTexts)
            .noneMatch(
                text ->
                    text.length > 0
                        && numeric.test(text[text.length - 1])
                        && numeric.test(text[0]));
  }

  String text() {
    return Utf8.string(data, start, end);
  }

  private boolean isNullText() {
    for (byte[] text : nullTexts) {
      if (Arrays.equals(data, start, end, text, 0, text.length)) {
        return true;
      }
    }
    return false;
  }

  private void untangle() {
    int first = start;
    while (first < end && data[first] != quote && Dialect.isSpace(data[first])) {
      first++;
    }
    quoted = first < end && data[first] == quote;
    if (!quoted) {
      return;
    }
    int last = end - 1;
    while (data[last] != quote) {
      last--;
    }
    if (unescaped.length < last - first + Long.BYTES) {
      int length = Math.max(2 * unescaped.length, last - first + Long.BYTES);
      memory.add((long) length - unescaped.length);
      unescaped = new byte[length];
    }
    int to = 0;
    int from = first + 1;
    while (from < last) {
      from += dialect.escapes(data[from], data[from + 1]) ? 2 : 1;
      unescaped[to++] = data[from - 1];
    }
    data = unescaped;
    start = 0;
    end = to;
  }
}
