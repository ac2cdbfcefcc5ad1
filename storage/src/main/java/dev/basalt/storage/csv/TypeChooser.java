package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each column of a surveyed file its type and spelling, and warns of what stays in doubt. */
final class TypeChooser {
  /** A column's type and spelling. */
  record Choice(DataType type, Spelling spelling) {
    static final Choice TEXT = new Choice(DataType.VARCHAR, Spelling.PLAIN);
  }

  private static final String NUMBER_OPTION = "the option decimal_separator = '.' or ','";

  private final ReadOptions options;
  private final String file;
  private final String delimiter;
  private final Consumer<String> warnings;

  // What the columns that leave no doubt prove, or the options state, of the file's habits.
  private boolean provenPoint;
  private boolean provenComma;
  private final Set<DateOrder> provenOrders = EnumSet.noneOf(DateOrder.class);
  private final @Nullable DateOrder statedOrder;

  TypeChooser(
      List<ColumnProfile> profiles,
      Dialect dialect,
      ReadOptions options,
      String file,
      Consumer<String> warnings) {
    this.options = options;
    this.file = file;
    this.delimiter = dialect.delimiter();
    this.warnings = warnings;
    TimePattern format = options.dateFormat != null ? options.dateFormat : options.timestampFormat;
    this.statedOrder =
        format == null
            ? null
            : format.isDayFirst()
                ? DateOrder.DAY_FIRST
                : format.isMonthFirst() ? DateOrder.MONTH_FIRST : null;
    for (ColumnProfile profile : profiles) {
      if (isNumeric(profile) && fitsPoint(profile) != fitsComma(profile)) {
        provenPoint |= fitsPoint(profile);
        provenComma |= fitsComma(profile) && profile.withComma.fractions > 0;
      }
      List<DateOrder> orders = profile.dates.orders();
      if (profile.count(ColumnProfile.Kind.DATE) == profile.values()
          && orders.size() == 1
          && profile.dates.dotted == 0) {
        provenOrders.addAll(orders);
      }
    }
  }

  private static boolean isNumeric(ColumnProfile profile) {
    long numbers = profile.count(ColumnProfile.Kind.NUMBER);
    return numbers > 0
        && numbers + profile.count(ColumnProfile.Kind.NON_FINITE) == profile.values();
  }

  private static long marked(ColumnProfile profile) {
    return profile.count(ColumnProfile.Kind.NUMBER)
        + profile.count(ColumnProfile.Kind.CODE)
        - profile.neutral.count;
  }

  private static boolean fitsPoint(ColumnProfile profile) {
    return profile.withPoint.count == marked(profile);
  }

  private static boolean fitsComma(ColumnProfile profile) {
    return profile.withComma.count == marked(profile);
  }

  /** The narrowest type that loses nothing of any value. */
  Choice detect(String name, ColumnProfile profile) {
    long values = profile.values();
    if (values == 0) {
      return new Choice(DataType.NULL, Spelling.PLAIN);
    }
    if (profile.byDateFormat == values) {
      return new Choice(DataType.DATE, new Spelling(0, null, options.dateFormat, ""));
    }
    if (profile.byTimestampFormat == values && options.timestampFormat != null) {
      return new Choice(
          options.timestampFormat.namesZone() ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP,
          new Spelling(0, null, options.timestampFormat, ""));
    }
    if (isNumeric(profile)) {
      return detectNumbers(name, profile);
    }
    boolean dates = profile.count(ColumnProfile.Kind.DATE) == values;
    boolean times = profile.count(ColumnProfile.Kind.TIME) == values;
    if ((dates || times) && profile.finerThanMicros) {
      return keepText(
          name,
          "some of its times have digits past microseconds; to drop those, make it %s with the option types"
              .formatted(dates ? profile.dates.type() : DataType.TIME));
    }
    if (dates) {
      return detectDates(name, profile);
    }
    if (times) {
      return new Choice(DataType.TIME, Spelling.PLAIN);
    }
    if (profile.count(ColumnProfile.Kind.BOOLEAN) == values
        && profile.sawTrue
        && profile.sawFalse) {
      return new Choice(DataType.BOOLEAN, Spelling.PLAIN);
    }
    warnOfOddValue(name, profile);
    return Choice.TEXT;
  }

  private Choice detectNumbers(String name, ColumnProfile profile) {
    if (!fitsPoint(profile) && !fitsComma(profile)) {
      return keepText(
          name,
          "some of its numbers have a decimal point and some a decimal comma; write them alike");
    }
    int decimal = decimalSeparator(profile);
    if (decimal == 0) {
      return keepText(
          name,
          "%s a point or a comma may part decimals or thousands; give %s"
              .formatted(place(profile), NUMBER_OPTION));
    }
    NumberProfile numbers = profile.numbers(decimal);
    if (numbers.fractions == 0 && numbers.spaced > 0 && options.thousands == WrittenNumber.ANY) {
      return keepText(
          name,
          "its groups of digits may be numbers or codes; for numbers, give the option thousands = ' '");
    }
    if (numbers.fractions == 0 && numbers.bracketed == numbers.count) {
      return Choice.TEXT;
    }
    DataType type = numbers.type(profile.count(ColumnProfile.Kind.NON_FINITE) > 0);
    return new Choice(type, new Spelling(numbers.isPlain(decimal) ? 0 : decimal, null, null, ""));
  }

  /** The one that the column or the rest of the file shows, or 0. */
  private int decimalSeparator(ColumnProfile profile) {
    if (options.decimalSeparator != 0) {
      return options.decimalSeparator;
    }
    NumberProfile point = profile.withPoint;
    boolean semicolons = delimiter.equals(";");
    if (!fitsPoint(profile)) {
      // Without decimals, 192.168.100.200 has the form of a number; and 1,2 may be a list.
      boolean sure =
          profile.withComma.fractions > 0
              ? semicolons || !provenPoint
              : profile.withComma.wholeDigits < 12 && (provenComma || (semicolons && !provenPoint));
      return sure ? ',' : 0;
    }
    if (!fitsComma(profile) || point.fractions + point.punctuated == 0 || !options.autoDetect) {
      return '.';
    }
    if (provenComma) {
      return provenPoint || (delimiter.equals(",") && point.fractions > 0) ? 0 : ',';
    }
    return provenPoint || (!semicolons && point.punctuated == 0) ? '.' : 0;
  }

  private Choice detectDates(String name, ColumnProfile profile) {
    TimeProfile dates = profile.dates;
    DateOrder order = order(dates);
    if (dates.open > 0 && order == null) {
      return keepText(
          name,
          dates.orders().isEmpty() || statedOrder != null
              ? "its dates do not all have the day and the month in the %s order; write them alike"
                  .formatted(statedOrder == null ? "same" : "stated")
              : "%s the day or the month may come first; give %s"
                  .formatted(place(profile), dateOption(dates)));
    }
    warnOfShortYears(name, dates);
    return new Choice(dates.type(), new Spelling(0, order, null, ""));
  }

  /** The one that the options, the column or the rest of the file show, or null. */
  private @Nullable DateOrder order(TimeProfile dates) {
    List<DateOrder> orders = dates.orders();
    if (statedOrder != null) {
      return orders.contains(statedOrder) ? statedOrder : null;
    }
    if (orders.size() == 1 || (!orders.isEmpty() && !dates.orderMatters)) {
      return orders.get(0);
    }
    // Hardly anyone writes the month first with points.
    if (dates.dotted == dates.open && orders.contains(DateOrder.DAY_FIRST)) {
      return DateOrder.DAY_FIRST;
    }
    return provenOrders.size() == 1 && orders.containsAll(provenOrders)
        ? provenOrders.iterator().next()
        : null;
  }

  private static String dateOption(TimeProfile dates) {
    String date =
        ("'%d/%m/" + (dates.shortYear ? "%y" : "%Y")).replace('/', (char) dates.separator);
    return "the option dateformat, as in dateformat = " + date + "'";
  }

  private void warnOfShortYears(String name, TimeProfile dates) {
    if (dates.shortYear && statedOrder == null) {
      warn(
          name,
          "has years of two digits, which are read as 1969 to 2068; to settle how it is read, give the option dateformat");
    }
  }

  /** How the values of a column whose type is stated are written. Those that differ will fail. */
  Spelling spell(String name, DataType type, ColumnProfile profile) {
    if (type.isNumeric()) {
      return spellNumbers(name, profile);
    }
    if (!CellParsers.hasSpellings(type) || type.kind() == TypeKind.TIME) {
      return Spelling.PLAIN;
    }
    boolean byDate =
        type.kind() == TypeKind.DATE ? options.dateFormat != null : options.timestampFormat == null;
    TimePattern pattern = byDate ? options.dateFormat : options.timestampFormat;
    boolean followed =
        (byDate ? profile.byDateFormat : profile.byTimestampFormat) > 0
            || profile.count(ColumnProfile.Kind.DATE) == 0;
    TimeProfile dates = profile.dates;
    DateOrder order = statedOrder != null ? statedOrder : order(dates);
    if (order == null && dates.orders().isEmpty()) {
      order =
          Stream.of(DateOrder.values()).max(Comparator.comparingLong(dates::fitting)).orElseThrow();
    }
    if (order != null && !followed) {
      warnOfShortYears(name, dates);
    }
    String advice =
        order == null && dates.open > 0
            ? ". The day or the month may come first; give " + dateOption(dates)
            : "";
    return new Spelling(0, order, followed ? pattern : null, advice);
  }

  private Spelling spellNumbers(String name, ColumnProfile profile) {
    boolean mixed = !fitsPoint(profile) && !fitsComma(profile);
    int decimal =
        mixed
            ? (profile.withComma.count > profile.withPoint.count ? ',' : '.')
            : decimalSeparator(profile);
    if (decimal == 0 && !fitsPoint(profile) && profile.withComma.fractions > 0) {
      decimal = ',';
    }
    if (decimal != 0) {
      boolean plain = profile.numbers(decimal).isPlain(decimal) && options.decimalSeparator != ',';
      return new Spelling(plain ? 0 : decimal, null, null, "");
    }
    String doubt =
        "%s a point or a comma may part decimals or thousands; give %s"
            .formatted(place(profile), NUMBER_OPTION);
    if (options.ignoreErrors || (options.isCopy && options.delimiter == null)) {
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          "In %s, column %s: %s".formatted(file, Excerpt.name(name), doubt));
    }
    warn(name, "is read as a cast reads it, but " + doubt);
    return new Spelling(
        0,
        null,
        null,
        ". If it has a decimal comma or a thousands separator, give " + NUMBER_OPTION);
  }

  /** A few odd values among many of one kind are usually placeholders, units or damage. */
  private void warnOfOddValue(String name, ColumnProfile profile) {
    for (ColumnProfile.Kind usual :
        List.of(
            ColumnProfile.Kind.NUMBER,
            ColumnProfile.Kind.DATE,
            ColumnProfile.Kind.TIME,
            ColumnProfile.Kind.BOOLEAN)) {
      ColumnProfile.Example odd = null;
      for (ColumnProfile.Kind kind : ColumnProfile.Kind.values()) {
        boolean akin =
            kind == usual
                || (usual == ColumnProfile.Kind.NUMBER
                    && (kind == ColumnProfile.Kind.CODE || kind == ColumnProfile.Kind.NON_FINITE));
        odd = akin ? odd : ColumnProfile.earlier(odd, profile.of(kind).first);
      }
      boolean convincing =
          usual != ColumnProfile.Kind.BOOLEAN || (profile.sawTrue && profile.sawFalse);
      if (odd != null && convincing && 2 * profile.count(usual) >= profile.values()) {
        keepText(
            name,
            "line %d has %s among %s; give the option nullstr if that stands for NULL, or types with ignore_errors to skip such rows"
                .formatted(odd.line(), odd.quoted(), usual.plural));
        return;
      }
    }
  }

  private static String place(ColumnProfile profile) {
    ColumnProfile.Example example =
        profile.doubtful != null ? profile.doubtful : profile.of(ColumnProfile.Kind.NUMBER).first;
    return example == null
        ? "in its values"
        : "in %s, on line %d,".formatted(example.quoted(), example.line());
  }

  private Choice keepText(String name, String reason) {
    warn(name, "is kept as text, since " + reason);
    return Choice.TEXT;
  }

  private void warn(String name, String remark) {
    warnings.accept("In %s, column %s %s".formatted(file, Excerpt.name(name), remark));
  }
}
