package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.Options;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options for writing. */
final class WriteOptions {
  final List<DataType.Field> columns;
  final Dialect dialect;
  final boolean header;
  final String nullText;
  final String newLine;
  final boolean[] forceQuote;
  final @Nullable TimePattern dateFormat;
  final @Nullable TimePattern timestampFormat;
  final boolean decimalComma;
  final ZoneId zone;
  final Compression compression;
  final boolean byteOrderMark;
  final boolean escapeFormulas;

  WriteOptions(Options options, List<DataType.Field> columns, Compression implied) {
    this.columns = columns;
    int quote = Objects.requireNonNullElse(DialectOptions.character(options, "quote"), (int) '"');
    dialect =
        new Dialect(
            Objects.requireNonNullElse(DialectOptions.delimiter(options), ","),
            quote,
            Objects.requireNonNullElse(DialectOptions.escape(options, quote), quote),
            Dialect.NONE);
    header = Objects.requireNonNullElse(options.flag("header"), true);
    nullText = Objects.requireNonNullElse(options.text("null", "nullstr"), "");
    newLine = Objects.requireNonNullElse(DialectOptions.newLine(options), "\n");
    forceQuote = forceQuote(options, columns);
    dateFormat = DialectOptions.dateFormat(options);
    timestampFormat = DialectOptions.timestampFormat(options);
    decimalComma = DialectOptions.decimalSeparator(options) == ',';
    zone = DialectOptions.zone(options);
    compression = Objects.requireNonNullElse(Compression.option(options), implied);
    byteOrderMark = Objects.requireNonNullElse(options.flag("bom"), false);
    escapeFormulas = Objects.requireNonNullElse(options.flag("escape_formulas"), false);
    DialectOptions.check(options, dialect, List.of(nullText));
  }

  private static boolean[] forceQuote(Options options, List<DataType.Field> columns) {
    boolean[] forced = new boolean[columns.size()];
    List<String> names = ColumnNames.keys(columns.stream().map(DataType.Field::name).toList());
    for (String name :
        Objects.requireNonNullElse(options.texts("force_quote"), List.<String>of())) {
      int column = names.indexOf(ColumnNames.key(name));
      if (column >= 0) {
        forced[column] = true;
      } else if (name.equals("*")) {
        Arrays.fill(forced, true);
      } else {
        throw ErrorCode.UNDEFINED_COLUMN.exception(
            "FORCE_QUOTE names the column %s, which is not among those written; check its spelling"
                .formatted(Excerpt.name(name)));
      }
    }
    return forced;
  }
}
