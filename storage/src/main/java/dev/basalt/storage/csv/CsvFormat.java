package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.text.Zones;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How a file of delimited text is written. The three characters are ASCII.
 *
 * @param quote {@link #NONE} if no field is quoted
 * @param escape what precedes a quote, or itself, inside a quoted field
 * @param nullText the unquoted field that stands for NULL
 * @param zone that of a TIMESTAMP WITH TIME ZONE whose text names none
 */
public record CsvFormat(
    int delimiter, int quote, int escape, boolean header, String nullText, ZoneId zone) {
  /** Equals no byte. */
  static final int NONE = 256;

  private static final List<String> OPTIONS =
      List.of("FORMAT", "DELIMITER", "HEADER", "QUOTE", "ESCAPE", "NULL", "TIME_ZONE");

  /** Reads the options of COPY, whose names may be in any case. */
  public static CsvFormat of(Map<String, String> given) {
    Map<String, String> options = new HashMap<>();
    given.forEach(
        (name, value) -> {
          String known = name.toUpperCase(Locale.ROOT);
          if (!OPTIONS.contains(known)) {
            throw ErrorCode.SYNTAX_ERROR.exception(
                "COPY has no option %s; its options are %s"
                    .formatted(ValueText.quote(name), String.join(", ", OPTIONS)));
          }
          if (options.put(known, value) != null) {
            throw ErrorCode.SYNTAX_ERROR.exception("Give COPY the option " + known + " only once");
          }
        });

    String format = options.getOrDefault("FORMAT", "csv");
    if (!format.equalsIgnoreCase("csv")) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "COPY cannot read the format %s; use FORMAT csv".formatted(ValueText.quote(format)));
    }
    int delimiter = character("DELIMITER", options.getOrDefault("DELIMITER", ","));
    String quoteText = options.getOrDefault("QUOTE", "\"");
    String escapeText = options.getOrDefault("ESCAPE", "");
    int quote = quoteText.isEmpty() ? NONE : character("QUOTE", quoteText);
    int escape = escapeText.isEmpty() ? quote : character("ESCAPE", escapeText);
    String nullText = options.getOrDefault("NULL", "");
    if (delimiter == quote || delimiter == escape) {
      throw invalid("DELIMITER must differ from QUOTE and ESCAPE");
    }
    if (quote == NONE && escape != NONE) {
      throw invalid("ESCAPE works only inside quotes, so it cannot go with QUOTE ''");
    }
    if (nullText
        .chars()
        .anyMatch(c -> c < 128 && (c == delimiter || c == quote || isLineBreak(c)))) {
      throw invalid("NULL must not contain the delimiter, the quote or a line break");
    }
    return new CsvFormat(
        delimiter,
        quote,
        escape,
        header(options.getOrDefault("HEADER", "false")),
        nullText,
        Zones.named(options.getOrDefault("TIME_ZONE", "UTC")));
  }

  static boolean isLineBreak(int character) {
    return character == '\n' || character == '\r';
  }

  /** Whether a byte inside quotes makes the next one ordinary text. */
  boolean escapes(int character, int next) {
    return character == escape && (next == quote || next == escape);
  }

  private static int character(String option, String value) {
    if (value.equals("\\t")) {
      return '\t';
    }
    if (value.length() != 1 || value.charAt(0) > 127 || isLineBreak(value.charAt(0))) {
      throw invalid(
          "%s must be one ASCII character other than a line break, or \\t for a tab, not %s"
              .formatted(option, ValueText.quote(value)));
    }
    return value.charAt(0);
  }

  private static boolean header(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "on", "1" -> true;
      case "false", "off", "0" -> false;
      default -> throw invalid("HEADER must be true or false, not " + ValueText.quote(value));
    };
  }

  private static BasaltException invalid(String problem) {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception("In COPY, " + problem);
  }
}
