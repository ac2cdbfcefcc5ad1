package dev.basalt.core.function.time;

import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Arguments;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.Interval;
import java.util.List;

/**
 * Writes an interval in a format of to_char's. Each field has its own sign, and hours may pass 24.
 */
final class IntervalPrinter {
  private IntervalPrinter() {}

  static Kernel.OnRows kernel(Expr.Call call) {
    TextArgument<List<FormatItem>> format = TextArgument.of(call, 1, TimeFormats::ofTemplate);
    return (arguments, row, result) ->
        Arguments.text(result)
            .append(print(Arguments.intervalAt(arguments[0], row), format.at(arguments, row)));
  }

  private static String print(Interval interval, List<FormatItem> format) {
    StringBuilder text = new StringBuilder();
    for (FormatItem item : format) {
      if (item.field() == FormatItem.Field.LITERAL) {
        text.append(item.text());
        continue;
      }
      long number = number(interval, item);
      String digits = Long.toString(Math.abs(number));
      String padding = item.field() == FormatItem.Field.FRACTION ? "0" : item.padding();
      text.append(number < 0 ? "-" : "")
          .append(padding.repeat(Math.max(0, item.width() - digits.length())))
          .append(digits);
    }
    return text.toString();
  }

  private static long number(Interval interval, FormatItem item) {
    long micros = interval.micros();
    return switch (item.field()) {
      case YEAR, YEAR_OF_ERA -> interval.months() / 12;
      case MONTH -> interval.months() % 12;
      case DAY -> interval.days();
      case HOUR -> micros / MICROS_PER_HOUR;
      case MINUTE -> micros / MICROS_PER_MINUTE % 60;
      case SECOND -> micros / MICROS_PER_SECOND % 60;
      case SECOND_OF_DAY -> micros / MICROS_PER_SECOND;
      case FRACTION -> micros % MICROS_PER_SECOND * 1000 / Digits.powerOfTen(9 - item.width());
      default ->
          throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
              "An interval's format takes only YYYY, MM, DD, HH24, MI, SS, SSSS and fractions of a second");
    };
  }
}
