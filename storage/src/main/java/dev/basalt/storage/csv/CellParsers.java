package dev.basalt.storage.csv;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes parsers that take a column's spelling, and leave all else and every error to the casts'.
 */
final class CellParsers {
  private CellParsers() {}

  /** Whether people write the type's values in ways that a cast does not read. */
  static boolean hasSpellings(DataType type) {
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> true;
      default -> type.isNumeric();
    };
  }

  /** The parser is for one thread, and needs a word to spare after each value. */
  static ValueParser of(DataType type, @Nullable Spelling spelling, ReadOptions options) {
    ValueParser cast = ValueParser.of(type, options.zone);
    ValueParser plain =
        type.isInteger()
            ? (data, start, end, into) -> {
              WholeNumbers.require(data, start, end, type);
              cast.append(data, start, end, into);
            }
            : cast;
    if (spelling == null || !hasSpellings(type)) {
      return plain;
    }
    if (type.isNumeric()) {
      return spelling.decimal() == 0
          ? plain
          : numbers(type, spelling.decimal(), options.thousands, plain);
    }
    ValueParser times = new Times(type.kind(), spelling.order(), options.zone, plain);
    return spelling.pattern() == null
        ? times
        : patterned(type, spelling.pattern(), options.zone, times);
  }

  private static ValueParser numbers(DataType type, int decimal, int thousands, ValueParser plain) {
    WrittenNumber number = new WrittenNumber();
    return (data, start, end, into) -> {
      if (number.scan(data, start, end, decimal, thousands)) {
        plain.append(number.plain, 0, number.length, into);
      } else if (decimal == ',' && Utf8.string(data, start, end).contains(".")) {
        throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
            "%s is not a valid %s where the decimal separator is a comma; write the numbers alike, or check DECIMAL_SEPARATOR"
                .formatted(Excerpt.of(data, start, end), type));
      } else {
        plain.append(data, start, end, into);
      }
    };
  }

  private static ValueParser patterned(
      DataType type, TimePattern pattern, ZoneId zone, ValueParser otherwise) {
    return (data, start, end, into) -> {
      String text = Utf8.string(data, start, end);
      try {
        long micros =
            type.kind() == TypeKind.TIMESTAMP_TZ
                ? pattern.readMoment(text, zone)
                : pattern.readLocal(text);
        ((LongVector) into).append(type.kind() == TypeKind.DATE ? Gregorian.dayOf(micros) : micros);
      } catch (BasaltException misfit) {
        try {
          otherwise.append(data, start, end, into);
        } catch (BasaltException e) {
          throw misfit;
        }
      }
    };
  }

  private static final class Times implements ValueParser {
    private final WrittenTime written = new WrittenTime();
    private final TypeKind kind;
    private final @Nullable DateOrder order;
    private final ZoneId zone;
    private final ValueParser plain;

    Times(TypeKind kind, @Nullable DateOrder order, ZoneId zone, ValueParser plain) {
      this.kind = kind;
      this.order = order;
      this.zone = zone;
      this.plain = plain;
    }

    @Override
    public void append(byte[] data, int start, int end, Vector into) {

      if (!written.scan(data, start, end) || !appendWritten((LongVector) into)) {
        plain.append(data, start, end, into);
      }
    }

    private boolean appendWritten(LongVector into) {
      if (kind == TypeKind.TIME || !written.hasDate) {
        boolean fits = kind == TypeKind.TIME && !written.hasDate;
        if (fits) {
          into.append(written.time);
        }
        return fits;
      }
      long day =
          order == null && written.separator != 0
              ? WrittenTime.NO_DAY
              : written.day(Objects.requireNonNullElse(order, DateOrder.DAY_FIRST));
      if (day == WrittenTime.NO_DAY) {
        return false;
      }
      long local = day * MICROS_PER_DAY + written.time;
      into.append(
          switch (kind) {
            case DATE -> day;
            case TIMESTAMP_TZ ->
                written.hasZone
                    ? local - written.offsetSeconds * Gregorian.MICROS_PER_SECOND
                    : Zones.toMoment(local, zone);
            default -> local;
          });
      return true;
    }
  }
}
