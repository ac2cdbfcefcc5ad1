package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.text.Zones;
import dev.basalt.storage.file.Options;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The options that reading and writing share. */
final class DialectOptions {
  private static final int MAX_DELIMITER_BYTES = 4;

  private DialectOptions() {}

  static @Nullable String delimiter(Options options) {
    String text = options.text("delimiter", "delim", "sep", "separator");
    if (text == null) {
      return null;
    }
    String delimiter = text.replace("\\t", "\t");
    if (delimiter.isEmpty()
        || delimiter.getBytes(UTF_8).length > MAX_DELIMITER_BYTES
        || delimiter.chars().anyMatch(Dialect::isLineBreak)) {
      throw options.invalid(
          "DELIMITER must be 1 to %d bytes with no line break, or \\t for a tab, not %s"
              .formatted(MAX_DELIMITER_BYTES, ValueText.quote(text)));
    }
    return delimiter;
  }

  /** An ASCII character, or {@link Dialect#NONE} for the empty string. */
  static @Nullable Integer character(Options options, String name) {
    String text = options.text(name);
    if (text == null) {
      return null;
    }
    String value = text.equals("\\t") ? "\t" : text;
    if (value.length() > 1 || value.chars().anyMatch(c -> c > 127 || Dialect.isLineBreak(c))) {
      throw options.invalid(
          "%s must be one ASCII character other than a line break, not %s"
              .formatted(name.toUpperCase(Locale.ROOT), ValueText.quote(text)));
    }
    return value.isEmpty() ? Dialect.NONE : value.codePointAt(0);
  }

  /** An empty escape stands for the default, a doubled quote. */
  static @Nullable Integer escape(Options options, @Nullable Integer quote) {
    Integer escape = character(options, "escape");
    return escape != null && escape == Dialect.NONE ? quote : escape;
  }

  static @Nullable String newLine(Options options) {
    String text = options.text("new_line");
    String value = text == null ? null : text.replace("\\r", "\r").replace("\\n", "\n");
    if (value != null && !List.of("\n", "\r\n", "\r").contains(value)) {
      throw options.invalid("NEW_LINE must be \\n, \\r\\n or \\r, not " + ValueText.quote(value));
    }
    return value;
  }

  /** A point, a comma, or 0 if none is given. */
  static int decimalSeparator(Options options) {
    String text = options.text("decimal_separator");
    if (text != null && !text.equals(".") && !text.equals(",")) {
      throw options.invalid("DECIMAL_SEPARATOR must be '.' or ',', not " + ValueText.quote(text));
    }
    return text == null ? 0 : text.charAt(0);
  }

  static @Nullable TimePattern dateFormat(Options options) {
    String format = options.text("dateformat", "date_format");
    return format == null ? null : new TimePattern(format);
  }

  static @Nullable TimePattern timestampFormat(Options options) {
    String format = options.text("timestampformat", "timestamp_format");
    return format == null ? null : new TimePattern(format);
  }

  static ZoneId zone(Options options) {
    String name = options.text("time_zone");
    return name == null ? options.zone() : Zones.named(name);
  }

  /** Refuses characters that would have two meanings. */
  static void check(Options options, Dialect dialect, List<String> nullTexts) {
    String delimiter = dialect.delimiter();
    if (delimiter
        .chars()
        .anyMatch(
            c ->
                c < 128
                    && (c == dialect.quote() || c == dialect.escape() || c == dialect.comment()))) {
      throw options.invalid("DELIMITER must differ from QUOTE, ESCAPE and COMMENT");
    }
    if (dialect.comment() != Dialect.NONE && dialect.comment() == dialect.quote()) {
      throw options.invalid("COMMENT must differ from QUOTE");
    }
    if (dialect.quote() == Dialect.NONE && dialect.escape() != Dialect.NONE) {
      throw options.invalid("ESCAPE works only inside quotes, so it cannot go with QUOTE ''");
    }
    for (String text : nullTexts) {
      if ((!delimiter.isEmpty() && text.contains(delimiter))
          || text.chars()
              .anyMatch(c -> c < 128 && (c == dialect.quote() || Dialect.isLineBreak(c)))) {
        throw options.invalid("NULL must not contain the delimiter, the quote or a line break");
      }
    }
  }
}
