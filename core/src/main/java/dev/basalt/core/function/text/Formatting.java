package dev.basalt.core.function.text;

import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Overload;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that write values into a template. */
public final class Formatting {
  private Formatting() {}

  public static void declare(Declarer function) {
    if (function.named("format")) {
      function
          .describe(
              "Writes values into a template. One with %s, %I (a name) or %L (a literal) follows PostgreSQL, where NULL is empty text. Otherwise fields are braces such as {} and {:>8,.2f}, and NULL gives NULL.")
          .example("format('{} costs {:,.2f}', 'tea', 1234.5)", "tea costs 1,234.50");
      printsMoments(function, "format");
      for (Overload overload :
          List.of(function.takes(VARCHAR), function.takes(VARCHAR, ANY).repeating())) {
        overload.returns(VARCHAR).acceptsNulls().bind(call -> Overload.eachRow(format(call)));
      }
    }
    if (function.named("printf")) {
      function
          .describe(
              "Writes values into a template as C does, with a comma as the flag for thousands.")
          .example("printf('%s %05.1f %,d', 'a', 2.5, 1000)", "a 002.5 1,000");
      printsMoments(function, "printf");
      for (Overload overload :
          List.of(function.takes(VARCHAR), function.takes(VARCHAR, ANY).repeating())) {
        overload.returns(VARCHAR).bind(Formatting::printf);
      }
    }
  }

  /** Moments become text first, by the cast that knows the connection's zone. */
  private static void printsMoments(Declarer function, String name) {
    function
        .takes(VARCHAR, ANY)
        .repeating()
        .onlyIf(types -> types.stream().anyMatch(type -> type.contains(TypeKind.TIMESTAMP_TZ)))
        .returns(VARCHAR)
        .rewrite(
            arguments -> Functions.call(name, arguments.stream().map(Formatting::inZone).toList()));
  }

  private static Expr inZone(Expr value) {
    return value.type().contains(TypeKind.TIMESTAMP_TZ)
        ? Casts.explicit(value, DataType.VARCHAR, false)
        : value;
  }

  private static List<DataType> valueTypes(Expr.Call call) {
    return Exprs.types(call.operands().subList(1, call.operands().size()));
  }

  private static List<@Nullable Object> values(List<DataType> types, Vector[] arguments, int row) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      values.add(Values.get(types.get(i), arguments[i + 1], row));
    }
    return values;
  }

  private static Kernel.OnRows printf(Expr.Call call) {
    List<DataType> types = valueTypes(call);
    return (arguments, row, result) ->
        text(result)
            .append(
                new Template(stringAt(arguments[0], row), types, values(types, arguments, row))
                    .fillPercents());
  }

  private static Kernel.OnRows format(Expr.Call call) {
    List<DataType> types = valueTypes(call);
    return (arguments, row, result) -> {
      String source = stringAt(arguments[0], row);
      List<@Nullable Object> values = values(types, arguments, row);
      boolean usesPercents =
          hasPercentField(source) || (source.indexOf('{') < 0 && source.indexOf('}') < 0);
      if (arguments[0].isNull(row) || (!usesPercents && values.contains(null))) {
        result.appendNull();
      } else {
        Template template = new Template(source, types, values);
        text(result).append(usesPercents ? template.fillPercents() : template.fillBraces());
      }
    };
  }

  private static boolean hasPercentField(String source) {
    for (int percent = source.indexOf('%');
        percent >= 0;
        percent = source.indexOf('%', percent + 1)) {
      int at = percent + 1;
      while (at < source.length() && "0123456789$-*".indexOf(source.charAt(at)) >= 0) {
        at++;
      }
      if (at < source.length() && "sIL".indexOf(source.charAt(at)) >= 0) {
        return true;
      }
    }
    return false;
  }
}
