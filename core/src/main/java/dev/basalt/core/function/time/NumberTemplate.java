package dev.basalt.core.function.time;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A to_char format for numbers: digits as 9 or 0, a point as . or D, groups as a comma or G, a sign
 * as S, MI or PR, and FM to drop the padding. Anything else around the digits is text.
 */
record NumberTemplate(
    boolean unpadded,
    String before,
    String whole,
    @Nullable String fraction,
    String after,
    Sign sign) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<before>(?:\"[^\"]*+\"|[^90.DS\"]){0,100}?)(?<lead>S|MI)?(?<currency>[$L])?(?<whole>[90][90,G]*+)?+"
              + "(?:[.D](?<fraction>[90]*+))?+(?<trail>S|MI|PR)?+(?<after>(?:\"[^\"]*+\"|[^90\"]){0,100}+)",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern UNSUPPORTED =
      Pattern.compile("EEEE|RN|PL|SG|TH|V|S|MI|PR", Pattern.CASE_INSENSITIVE);
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?<lead>[-+<]?) *+(?<whole>[\\d,]{0,80}+)(?:\\.(?<fraction>\\d{0,80}+))? *+(?<trail>[-+>]?)");

  /** Where and how the sign shows. */
  enum Sign {
    MINUS_BEFORE,
    EITHER_BEFORE,
    EITHER_AFTER,
    MINUS_FIRST,
    MINUS_AFTER,
    BRACKETS
  }

  static NumberTemplate of(String format) {
    boolean unpadded = format.regionMatches(true, 0, "FM", 0, 2);
    Matcher form = FORM.matcher(format.substring(unpadded ? 2 : 0));
    if (!form.matches()
        || (form.group("whole") == null && form.group("fraction") == null)
        || UNSUPPORTED
            .matcher((form.group("before") + form.group("after")).replaceAll("\"[^\"]*+\"", ""))
            .find()) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          ValueText.quote(format)
              + " is not a format for numbers; write one such as FM999,990.00 with S, MI or PR for the sign");
    }
    Sign sign =
        switch ((group(form, "lead") + "/" + group(form, "trail")).toUpperCase(Locale.ROOT)) {
          case "S/" -> Sign.EITHER_BEFORE;
          case "/S" -> Sign.EITHER_AFTER;
          case "MI/" -> Sign.MINUS_FIRST;
          case "/MI" -> Sign.MINUS_AFTER;
          case "/PR" -> Sign.BRACKETS;
          default -> Sign.MINUS_BEFORE;
        };
    return new NumberTemplate(
        unpadded,
        group(form, "before").replace("\"", "") + (form.group("currency") == null ? "" : "$"),
        group(form, "whole").replaceAll("[Gg]", ","),
        form.group("fraction"),
        group(form, "after").replace("\"", ""),
        sign);
  }

  private static String group(Matcher form, String name) {
    return Objects.requireNonNullElse(form.group(name), "");
  }

  /** The type that holds every number that the format has room for. */
  DataType type() {
    int scale = fraction == null ? 0 : fraction.length();
    return DataType.decimal(Math.max(1, whole.replace(",", "").length() + scale), scale);
  }

  BigDecimal read(String text) {
    Matcher form = WRITTEN.matcher(text.replace(before, "").replace(after, "").strip());
    BigDecimal number = form.matches() ? number(form) : null;
    BigDecimal fitted = number == null ? null : Digits.fit(number, type(), RoundingMode.DOWN);
    if (fitted == null || fitted.compareTo(number) != 0) {
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          ValueText.quote(text)
              + " is not a number that fits the format; check its signs and digits");
    }
    return fitted;
  }

  private static @Nullable BigDecimal number(Matcher form) {
    String digits = form.group("whole").replace(",", "") + "." + group(form, "fraction");
    if (digits.equals(".")) {
      return null;
    }
    return switch (form.group("lead") + form.group("trail")) {
      case "", "+" -> new BigDecimal(digits);
      case "-", "<>" -> new BigDecimal(digits).negate();
      default -> null;
    };
  }

  /** A number that has too many digits, or is null for not being finite, shows as # signs. */
  String print(@Nullable BigDecimal number) {
    int scale = fraction == null ? 0 : fraction.length();
    BigDecimal rounded =
        number == null ? BigDecimal.ZERO : number.setScale(scale, RoundingMode.HALF_UP);
    String digits = rounded.abs().toPlainString();
    String wholeDigits = scale == 0 ? digits : digits.substring(0, digits.length() - scale - 1);
    if (wholeDigits.equals("0") && scale > 0) {
      wholeDigits = "";
    }
    String body =
        number == null || wholeDigits.length() > whole.replace(",", "").length()
            ? (whole + (fraction == null ? "" : "." + fraction)).replaceAll("[90]", "#")
            : wholePart(wholeDigits) + fractionPart(digits.substring(digits.length() - scale));
    return before + signed(body, rounded.signum() < 0) + after;
  }

  private String wholePart(String digits) {
    char[] text = whole.toCharArray();
    int firstZero = whole.indexOf('0') < 0 ? text.length : whole.indexOf('0');
    int left = digits.length();
    for (int at = text.length - 1; at >= 0; at--) {
      if (left == 0 && at < firstZero) {
        text[at] = ' ';
      } else if (text[at] != ',') {
        text[at] = left > 0 ? digits.charAt(--left) : '0';
      }
    }
    return new String(text);
  }

  private String fractionPart(String digits) {
    if (fraction == null) {
      return "";
    }
    int end = digits.length();
    while (unpadded && end > fraction.lastIndexOf('0') + 1 && digits.charAt(end - 1) == '0') {
      end--;
    }
    return "." + digits.substring(0, end);
  }

  private String signed(String body, boolean negative) {
    String number = body.stripLeading();
    String padding = unpadded ? "" : " ".repeat(body.length() - number.length());
    if (number.equals(".")) {
      number = "0.";
    }
    String blank = unpadded ? "" : " ";
    String minus = negative ? "-" : blank;
    String either = negative ? "-" : "+";
    return switch (sign) {
      case MINUS_BEFORE -> padding + minus + number;
      case EITHER_BEFORE -> padding + either + number;
      case EITHER_AFTER -> padding + number + either;
      case MINUS_FIRST -> minus + padding + number;
      case MINUS_AFTER -> padding + number + minus;
      case BRACKETS -> padding + (negative ? "<" + number + ">" : blank + number + blank);
    };
  }
}
