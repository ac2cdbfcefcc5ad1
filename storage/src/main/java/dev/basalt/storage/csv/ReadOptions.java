package dev.basalt.storage.csv;

import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.Options;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options for reading. Null stands for one that is left to detection. */
final class ReadOptions {
  final @Nullable String delimiter;
  final @Nullable Integer quote;
  final @Nullable Integer escape;
  final int comment;
  final @Nullable Boolean header;
  final @Nullable Long skip;
  final List<String> nullTexts;
  final @Nullable Boolean allowQuotedNulls;
  final List<String> forceNotNull;
  final @Nullable Boolean trim;
  final @Nullable Boolean keepEmptyRows;
  final boolean nullPadding;
  final boolean ignoreErrors;
  final long rejectsLimit;
  final boolean autoDetect;
  final @Nullable Compression compression;
  final @Nullable Charset encoding;

  /** A point, a comma, or 0 if it is left to detection. */
  final int decimalSeparator;

  /** As {@link WrittenNumber#scan} takes it. */
  final int thousands;

  final @Nullable TimePattern dateFormat;
  final @Nullable TimePattern timestampFormat;
  final ZoneId zone;

  /** All the columns, from the option or COPY's table; empty if the file is to show them. */
  final List<ColumnDefinition> columns;

  final List<String> names;

  /** By name, or by position where the names are empty. */
  final List<DataType.Field> types;

  final boolean allVarchar;
  final boolean normalizeNames;

  /** Whether a column that an option names may be in some files only. */
  final boolean unionByName;

  final boolean isCopy;

  /** Whether a header's names may choose the columns that the fields fill. */
  final boolean matchesNames;

  ReadOptions(Options options, FileFormat.@Nullable Target target) {
    isCopy = target != null;
    matchesNames = target != null && !target.listed();
    delimiter = DialectOptions.delimiter(options);
    quote = DialectOptions.character(options, "quote");
    escape = DialectOptions.escape(options, quote);
    comment =
        Objects.requireNonNullElse(DialectOptions.character(options, "comment"), Dialect.NONE);
    header = options.flag("header");
    skip = options.integer(0, Long.MAX_VALUE, "skip");
    nullTexts = Objects.requireNonNullElse(options.texts("null", "nullstr"), List.of(""));
    allowQuotedNulls = options.flag("allow_quoted_nulls");
    forceNotNull = Objects.requireNonNullElse(options.texts("force_not_null"), List.of());
    trim = options.flag("trim");
    keepEmptyRows = options.flag("keep_empty_rows");
    nullPadding = isSet(options, "null_padding");
    ignoreErrors = isSet(options, "ignore_errors");
    Long limit = options.integer(0, Long.MAX_VALUE, "rejects_limit");
    rejectsLimit = limit == null || limit == 0 ? Long.MAX_VALUE : limit;
    autoDetect = !Objects.equals(options.flag("auto_detect"), false);
    compression = Compression.option(options);
    encoding = encoding(options);
    thousands = thousands(options);
    decimalSeparator = decimalSeparator(options, thousands);
    dateFormat = DialectOptions.dateFormat(options);
    timestampFormat = DialectOptions.timestampFormat(options);
    zone = DialectOptions.zone(options);
    // Every line end is taken and the whole file is the sample, so these two only need to be valid.
    DialectOptions.newLine(options);
    options.integer(-1, Long.MAX_VALUE, "sample_size");

    columns = target != null ? target.columns() : columns(options);
    names =
        isCopy
            ? List.of()
            : Objects.requireNonNullElse(options.texts("names", "column_names"), List.of());
    types =
        isCopy
            ? List.of()
            : Objects.requireNonNullElse(
                options.columns("types", "dtypes", "column_types"), List.of());
    allVarchar = !isCopy && isSet(options, "all_varchar");
    normalizeNames = !isCopy && isSet(options, "normalize_names");
    unionByName = !isCopy && isSet(options, "union_by_name");
    if (!columns.isEmpty() && !(names.isEmpty() && types.isEmpty())) {
      throw options.invalid(
          "COLUMNS gives every name and type, so it cannot go with NAMES or TYPES");
    }
    DialectOptions.check(options, isCopy || delimiter != null ? dialect() : dialect(""), nullTexts);
  }

  /** The dialect that is stated, with the defaults for the rest. */
  Dialect dialect() {
    return dialect(Objects.requireNonNullElse(delimiter, ","));
  }

  Dialect dialect(String separator) {
    int mark = Objects.requireNonNullElse(quote, (int) '"');
    return new Dialect(separator, mark, Objects.requireNonNullElse(escape, mark), comment);
  }

  /** Whether an option asks for values to be read otherwise than a cast reads them. */
  boolean spellsValues() {
    return decimalSeparator != 0 || thousands > 0 || dateFormat != null || timestampFormat != null;
  }

  boolean keepsEmptyRows() {
    return Objects.equals(keepEmptyRows, true);
  }

  /** What stands for NULL in a column of text. */
  List<String> nullTextsOf(String column) {
    return forceNotNull.stream().anyMatch(column::equalsIgnoreCase) ? List.of() : nullTexts;
  }

  private static boolean isSet(Options options, String name) {
    return Objects.equals(options.flag(name), true);
  }

  private static List<ColumnDefinition> columns(Options options) {
    List<DataType.Field> fields = options.columns("columns");
    return fields == null
        ? List.of()
        : fields.stream()
            .map(field -> new ColumnDefinition(field.name(), field.type(), true))
            .toList();
  }

  private static @Nullable Charset encoding(Options options) {
    String name = options.text("encoding");
    if (name == null) {
      return null;
    }
    String usual =
        name.toLowerCase(Locale.ROOT)
            .replaceFirst("^latin[-_]", "latin")
            .replaceFirst("^win(?=\\d)", "windows-");
    try {
      return Charset.forName(usual);
    } catch (IllegalArgumentException e) {
      throw options.invalid(
          "ENCODING must be a name such as utf-8, utf-16, latin-1, windows-1251 or shift_jis, not "
              + ValueText.quote(name));
    }
  }

  private static int thousands(Options options) {
    String text = options.text("thousands");
    if (text != null && !text.matches("[^\\p{Alnum}\\p{Cntrl}+-]?")) {
      throw options.invalid(
          "THOUSANDS must be one character such as ',' or ' ', or '' for none, not "
              + ValueText.quote(text));
    }
    return text == null ? WrittenNumber.ANY : text.isEmpty() ? 0 : text.codePointAt(0);
  }

  private static int decimalSeparator(Options options, int thousands) {
    int stated = DialectOptions.decimalSeparator(options);
    if (stated != 0 && stated == thousands) {
      throw options.invalid("THOUSANDS must differ from DECIMAL_SEPARATOR");
    }
    return stated != 0 ? stated : thousands == '.' ? ',' : thousands == ',' ? '.' : 0;
  }
}
