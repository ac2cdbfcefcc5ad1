package dev.basalt.core.function.json;

import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Functions that write values as JSON. There is no JSON type, so text is written as a string unless
 * it comes straight from a function that gives JSON.
 */
public final class JsonConstruction {
  private static final Set<String> WRITERS = Set.of("to_json", "json_array", "json_object");
  private static final Set<String> READERS =
      Set.of("json", "as_json", "try_as_json", "json_extract", "json_extract_path");

  private JsonConstruction() {}

  public static void declare(Declarer function) {
    if (function.named("to_json", "to_jsonb", "json_quote", "array_to_json", "row_to_json")) {
      function
          .describe(
              "The value as JSON: a list as an array, and a struct or map as an object. Moments are in the given zone, or else the connection's.")
          .example(
              "to_json(struct_pack('a', [1.50, NULL], 'b', 'x'))",
              "{\"a\":[1.50,null],\"b\":\"x\"}");
      function.takes(ANY).returns(VARCHAR).rewrite(arguments -> asJson(arguments.get(0)));
      function.takes(ANY).returns(VARCHAR).neverFails().bind(JsonConstruction::writer);
      function.takes(ANY, VARCHAR).returns(VARCHAR).bind(JsonConstruction::writer);
    }
    if (function.named("as_json")) {
      function
          .describe(
              "What a cast to JSON means: text is checked and kept as it is, and any other value is written by to_json.")
          .example("as_json('[1, 2]') || as_json([1, 2])", "[1, 2][1,2]");
      casts(function, JsonText::check);
    }
    if (function.named("try_as_json")) {
      function
          .describe("As as_json, but NULL for text that is not JSON.")
          .example("try_as_json('[1,') IS NULL", "true");
      casts(function, JsonText::isValid);
    }
    if (function.named("json_array", "json_build_array", "jsonb_build_array")) {
      function
          .describe("A JSON array of the arguments.")
          .example("json_array(1, 'a', NULL, json('[2]'))", "[1,\"a\",null,[2]]");
      function.takes().returns(VARCHAR).rewrite(JsonConstruction::array);
      function.takes(ANY).repeating().returns(VARCHAR).rewrite(JsonConstruction::array);
    }
    if (function.named("json_object", "json_build_object", "jsonb_build_object")) {
      function
          .describe(
              "A JSON object of keys and values in turn. A pair whose key is NULL is left out.")
          .example("json_object('a', 1, 'b', json_array())", "{\"a\":1,\"b\":[]}");
      function.takes().returns(VARCHAR).rewrite(JsonConstruction::object);
      function.takes(ANY, ANY).repeating().returns(VARCHAR).rewrite(JsonConstruction::object);
    }
  }

  private static void casts(Declarer function, BiPredicate<BytesVector, Integer> isJson) {
    function
        .takes(VARCHAR)
        .returns(VARCHAR)
        .onRows(
            (arguments, row, result) -> {
              if (isJson.test(text(arguments[0]), row)) {
                result.appendRange(arguments[0], row, 1);
              } else {
                result.appendNull();
              }
            });
    function.takes(ANY).returns(VARCHAR).rewrite(arguments -> asJson(arguments.get(0)));
  }

  /** Whether the function with this name or alias writes its arguments as JSON. */
  public static boolean writesJson(String name) {
    return Functions.exists(name) && WRITERS.contains(Functions.declaration(name).name());
  }

  /** Whether the text that the function with this name or alias gives is JSON. */
  public static boolean givesJson(String name) {
    return writesJson(name)
        || (Functions.exists(name) && READERS.contains(Functions.declaration(name).name()));
  }

  private static Expr asJson(Expr value) {
    boolean isJson =
        value instanceof Expr.Call call
            && givesJson(call.function())
            && value.type().equals(DataType.VARCHAR);
    if (isJson) {
      return value;
    }
    return new Expr.Call(
        "to_json",
        value.type().contains(TypeKind.TIMESTAMP_TZ)
            ? List.of(value, Functions.call("current_time_zone"))
            : List.of(value),
        DataType.VARCHAR);
  }

  private static Expr member(Expr value) {
    return new Expr.Coalesce(List.of(asJson(value), Literal.text("null")));
  }

  private static Expr array(List<Expr> values) {
    return enclose("[", values.stream().map(JsonConstruction::member).toList(), "]");
  }

  private static Expr object(List<Expr> arguments) {
    if (arguments.size() % 2 != 0) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "json_object's last key has no value; give keys and values in turn");
    }
    List<Expr> members = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i += 2) {
      Expr key = asJson(Casts.explicit(arguments.get(i), DataType.VARCHAR, false));
      members.add(
          Functions.call(
              "||", Functions.call("||", key, Literal.text(":")), member(arguments.get(i + 1))));
    }
    return enclose("{", members, "}");
  }

  private static Expr enclose(String open, List<Expr> members, String close) {
    List<Expr> separated = new ArrayList<>(members);
    separated.add(0, Literal.text(","));
    Expr inside = members.isEmpty() ? Literal.text("") : Functions.call("concat_ws", separated);
    return Functions.call(
        "json", Functions.call("concat", Literal.text(open), inside, Literal.text(close)));
  }

  private static Kernel.OnRows writer(Expr.Call call) {
    DataType type = call.operands().get(0).type();
    return (arguments, row, result) -> {
      ZoneId zone =
          arguments.length > 1 ? Zones.named(stringAt(arguments[1], row)) : ZoneOffset.UTC;
      StringBuilder json = new StringBuilder();
      write(type, Values.get(type, arguments[0], row), zone, json);
      text(result).append(json.toString());
    };
  }

  private static void write(
      DataType type, @Nullable Object value, ZoneId zone, StringBuilder json) {
    if (value == null) {
      json.append("null");
    } else if (value instanceof List<?> members) {
      json.append(type.kind() == TypeKind.LIST ? '[' : '{');
      for (int i = 0; i < members.size(); i++) {
        writeMember(type, i, members.get(i), zone, json.append(i > 0 ? "," : ""));
      }
      json.append(type.kind() == TypeKind.LIST ? ']' : '}');
    } else if (value instanceof Double number
        ? Double.isFinite(number)
        : type.isNumeric() || value instanceof Boolean) {
      json.append(ValueText.format(type, value));
    } else if (type.kind() == TypeKind.TIMESTAMP || type.kind() == TypeKind.TIMESTAMP_TZ) {
      // ISO 8601, as PostgreSQL writes it.
      String time = ValueText.format(type, value, zone).replaceFirst("(?<=\\d) (?=\\d)", "T");
      JsonText.quote(time.replaceFirst("[+-]\\d\\d$", "$0:00"), json);
    } else {
      JsonText.quote(type.isFloating() ? value.toString() : ValueText.format(type, value), json);
    }
  }

  private static void writeMember(
      DataType type, int index, @Nullable Object member, ZoneId zone, StringBuilder json) {
    if (type.kind() == TypeKind.STRUCT) {
      String name = type.fields().get(index).name();
      JsonText.quote(name.isEmpty() ? "f" + (index + 1) : name, json);
      write(type.fields().get(index).type(), member, zone, json.append(':'));
    } else if (type.kind() == TypeKind.MAP && member instanceof List<?> entry) {
      JsonText.quote(ValueText.format(type.keyType(), entry.get(0), zone), json);
      write(type.valueType(), entry.get(1), zone, json.append(':'));
    } else {
      write(type.elementType(), member, zone, json);
    }
  }
}
