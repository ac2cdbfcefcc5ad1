package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.function.time.TextArgument;
import dev.basalt.core.function.time.ZoneFunctions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** The casts whose result depends on the connection's time zone, as calls that are given it. */
final class ZonedCasts {
  private ZonedCasts() {}

  static void declare(Declarer function) {
    if (function.named("cast_in_zone")) {
      function
          .describe(
              "Casts the first argument to the second's type, as a connection in the named zone would; as TRY_CAST if the last is true.")
          .example(
              "cast_in_zone(TIMESTAMPTZ '2024-05-06 07:00Z', '', 'Asia/Tokyo', FALSE)",
              "2024-05-06 16:00:00+09");
      function
          .takes(ANY, ANY, VARCHAR, BOOLEAN)
          .onlyIf(types -> Casts.exists(types.get(0), types.get(1)))
          .returns("T", arguments -> arguments.get(1).type())
          .acceptsNulls()
          .bind(ZonedCasts::kernel);
    }
  }

  static boolean dependsOnZone(DataType from, DataType to) {
    if (from.equals(to) || from.kind() == TypeKind.NULL) {
      return false;
    }
    if (from.isNested() && from.kind() == to.kind()) {
      return NestedCasts.anyMember(from, to, ZonedCasts::dependsOnZone);
    }
    return from.contains(TypeKind.TIMESTAMP_TZ) || to.contains(TypeKind.TIMESTAMP_TZ);
  }

  static Expr build(Expr operand, DataType type, boolean orNull) {
    String text = Literals.text(operand);
    if (text != null && !orNull) {
      // Text that reads alike in two zones names its own.
      Object value = ValueParser.parse(type, text, ZoneOffset.UTC);
      if (value.equals(ValueParser.parse(type, text, ZoneOffset.ofHours(1)))) {
        return new Literal(type, value);
      }
    }
    if (!orNull && TimeCasts.exists(operand.type().kind(), type.kind())) {
      return type.kind() == TypeKind.TIMESTAMP_TZ
          ? ZoneFunctions.convert(Coercion.implicit(operand, DataType.TIMESTAMP))
          : Coercion.implicit(ZoneFunctions.convert(operand), type);
    }
    Literal forgiving = orNull ? Literal.TRUE : Literal.FALSE;
    return new Expr.Call(
        "cast_in_zone",
        List.of(operand, Literal.nullOf(type), ZoneFunctions.zone(), forgiving),
        type);
  }

  private static Kernel.OnBatches kernel(Expr.Call call) {
    DataType from = call.operands().get(0).type();
    TextArgument<ZoneId> zones = TextArgument.of(call, 2, Zones::named);
    return (arguments, count, result) -> {
      NestedCasts.Converter converter = null;
      for (int row = 0; row < count; row++) {
        if (arguments[2].isNull(row) || arguments[3].isNull(row)) {
          result.appendNull();
          converter = null;
          continue;
        }
        if (converter == null
            || !arguments[2].same(row, arguments[2], row - 1)
            || !arguments[3].same(row, arguments[3], row - 1)) {
          boolean orNull = longAt(arguments[3], row) != 0;
          converter = NestedCasts.converter(from, call.type(), orNull, zones.at(arguments, row));
        }
        converter.append(arguments[0], row, result);
      }
    };
  }
}
