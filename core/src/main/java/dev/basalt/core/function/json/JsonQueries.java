package dev.basalt.core.function.json;

import static dev.basalt.core.function.Arguments.appendBoolean;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.PRINTED;
import static dev.basalt.core.function.Slot.TEXT_LIST;
import static dev.basalt.core.function.Slot.VARCHAR;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Slot;
import dev.basalt.core.function.json.JsonPath.Step;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Functions that read JSON text, whole or at a path. */
public final class JsonQueries {
  private JsonQueries() {}

  public static void declare(Declarer function) {
    if (function.named("json_extract")) {
      function
          .describe(
              "The JSON at a path, key or index, or NULL; also written json -> path. A constant path with a wildcard, or a list of paths, gives a list.")
          .example("json_extract('{\"a\": [1, {\"b\": 2.50}]}', '$.a[1]')", "{\"b\":2.50}");
      atPath(function, DataType.VARCHAR, JsonText::copy);
      atEachPath(function, JsonText::copy);
    }
    if (function.named("json_extract_string")) {
      function
          .describe(
              "As json_extract, but a string loses its quotes and null is NULL; also written json ->> path.")
          .example("json_extract_string('{\"a\": [\"x\"]}', '/a/0')", "x");
      atPath(function, DataType.VARCHAR, JsonQueries::unquoted);
      atEachPath(function, JsonQueries::unquoted);
    }
    if (function.named("json_extract_path", "jsonb_extract_path")) {
      function
          .describe(
              "As json_extract, with each key or index as an argument of its own, or in a list; also written json #> list.")
          .example("json_extract_path('{\"a\": [\"x\"]}', 'a', '0')", "\"x\"");
      alongSteps(function, JsonText::copy);
    }
    if (function.named("json_extract_path_text", "jsonb_extract_path_text")) {
      function
          .describe(
              "As json_extract_string, with each key or index as an argument of its own, or in a list; also written json #>> list.")
          .example("json_extract_path_text('{\"a\": [\"x\"]}', 'a', '0')", "x");
      alongSteps(function, JsonQueries::unquoted);
    }
    if (function.named("json_value")) {
      function
          .describe("As json_extract_string, but NULL for an object or array.")
          .example("json_value('{\"a\": 1e3}', '$.a')", "1e3");
      atPath(function, DataType.VARCHAR, JsonQueries::scalar);
    }
    if (function.named("json_exists")) {
      function
          .describe("Whether there is a value, even null, at the path.")
          .example("json_exists('{\"a\": null}', '$.a')", "true");
      for (Slot path : List.of(VARCHAR, BIGINT)) {
        function.takes(VARCHAR, path).returns(BOOLEAN).bind(JsonQueries::exists);
      }
    }
    if (function.named("json_valid")) {
      function.describe("Whether the text is JSON.").example("json_valid('{\"a\": }')", "false");
      function
          .takes(VARCHAR)
          .returns(BOOLEAN)
          .onRows(
              (arguments, row, result) ->
                  appendBoolean(result, JsonText.isValid(text(arguments[0]), row)));
    }
    if (function.named("json")) {
      function
          .describe("Checks that the text is JSON, and removes its white space.")
          .example("json('[1, 2.0]')", "[1,2.0]");
      whole(function, DataType.VARCHAR, JsonText::copy);
    }
    if (function.named("json_type")) {
      function
          .describe(
              "OBJECT, ARRAY, VARCHAR, BOOLEAN, UBIGINT, BIGINT (if negative), DOUBLE or NULL, for the value or the one at a path.")
          .example("json_type('{\"a\": 1.5}', 'a')", "DOUBLE");
      whole(function, DataType.VARCHAR, JsonQueries::sqlType);
      atPath(function, DataType.VARCHAR, JsonQueries::sqlType);
    }
    if (function.named("json_typeof", "jsonb_typeof")) {
      function
          .describe("One of object, array, string, boolean, number and null.")
          .example("json_typeof('1.5')", "number");
      whole(function, DataType.VARCHAR, JsonQueries::jsonType);
    }
    if (function.named("json_array_length", "jsonb_array_length")) {
      function
          .describe(
              "The number of elements in the array, or in the one at a path. Any other value is an error.")
          .example("json_array_length('[1, [2, 3]]')", "2");
      whole(function, DataType.BIGINT, JsonQueries::arrayLength);
      atPath(function, DataType.BIGINT, JsonQueries::arrayLength);
    }
    if (function.named("json_keys")) {
      function
          .describe("The keys of the object, or of the one at a path. Any other value has none.")
          .example("json_keys('{\"a\": 1, \"b\": {\"c\": 2}}')", "[a, b]");
      whole(function, DataType.list(DataType.VARCHAR), JsonQueries::keys);
      atPath(function, DataType.list(DataType.VARCHAR), JsonQueries::keys);
    }
  }

  static void whole(Declarer function, DataType type, JsonText.Reader reader) {
    function
        .takes(VARCHAR)
        .returns(type.toString(), arguments -> type)
        .onRows(
            (arguments, row, result) ->
                Values.append(type, JsonText.read(text(arguments[0]), row, reader), result));
  }

  private static void atPath(Declarer function, DataType type, JsonText.Reader reader) {
    for (Slot path : List.of(VARCHAR, BIGINT)) {
      function
          .takes(VARCHAR, path)
          .returns(
              type.toString(),
              arguments -> hasWildcard(arguments.get(1)) ? DataType.list(type) : type)
          .bind(call -> query(call, !call.type().equals(type), reader));
    }
  }

  private static void atEachPath(Declarer function, JsonText.Reader reader) {
    function
        .takes(VARCHAR, TEXT_LIST)
        .returns(TEXT_LIST)
        .onRows(
            (arguments, row, result) -> {
              ListVector paths = list(arguments[1]);
              List<@Nullable Object> found = new ArrayList<>();
              for (int at = paths.start(row); at < paths.end(row); at++) {
                found.add(
                    paths.elements().isNull(at)
                        ? null
                        : one(
                            JsonPathParser.parse(stringAt(paths.elements(), at)),
                            arguments,
                            row,
                            reader));
              }
              Values.append(DataType.list(DataType.VARCHAR), found, result);
            });
  }

  private static void alongSteps(Declarer function, JsonText.Reader reader) {
    function
        .takes(VARCHAR, TEXT_LIST)
        .returns(VARCHAR)
        .onRows(
            (arguments, row, result) -> {
              ListVector keys = list(arguments[1]);
              List<Step> steps = new ArrayList<>();
              for (int at = keys.start(row); at < keys.end(row); at++) {
                if (keys.elements().isNull(at)) {
                  result.appendNull();
                  return;
                }
                steps.add(Step.ofKeyOrIndex(stringAt(keys.elements(), at)));
              }
              Values.append(
                  DataType.VARCHAR, one(new JsonPath(steps), arguments, row, reader), result);
            });
    function
        .takes(VARCHAR, PRINTED)
        .repeating()
        .returns(VARCHAR)
        .onRows(
            (arguments, row, result) -> {
              List<Step> steps = new ArrayList<>();
              for (int i = 1; i < arguments.length; i++) {
                steps.add(Step.ofKeyOrIndex(stringAt(arguments[i], row)));
              }
              String first = stringAt(arguments[1], row);
              boolean isPath =
                  steps.size() == 1 && (first.startsWith("$") || first.startsWith("/"));
              JsonPath path = isPath ? JsonPathParser.parse(first) : new JsonPath(steps);
              Values.append(DataType.VARCHAR, one(path, arguments, row, reader), result);
            });
  }

  /** A constant path, or null. A malformed one is left for a row to report. */
  private static @Nullable JsonPath constantPath(Expr path) {
    String written = Literals.text(path);
    try {
      return written == null ? null : JsonPathParser.parse(written);
    } catch (BasaltException malformed) {
      return null;
    }
  }

  private static boolean hasWildcard(Expr path) {
    JsonPath constant = constantPath(path);
    return constant != null && constant.hasWildcard();
  }

  private static JsonPath pathAt(@Nullable JsonPath constant, Vector paths, int row) {
    if (constant != null) {
      return constant;
    }
    return paths instanceof LongVector indexes
        ? new JsonPath(List.of(Step.ofIndex(indexes.get(row))))
        : JsonPathParser.parse(stringAt(paths, row));
  }

  private static Kernel.OnRows query(Expr.Call call, boolean givesList, JsonText.Reader reader) {
    JsonPath constant = constantPath(call.operands().get(1));
    return (arguments, row, result) -> {
      JsonPath path = pathAt(constant, arguments[1], row);
      Values.append(
          call.type(),
          givesList
              ? path.select(text(arguments[0]), row, reader)
              : one(path, arguments, row, reader),
          result);
    };
  }

  private static Kernel.OnRows exists(Expr.Call call) {
    JsonPath constant = constantPath(call.operands().get(1));
    return (arguments, row, result) ->
        appendBoolean(
            result,
            !pathAt(constant, arguments[1], row)
                .select(text(arguments[0]), row, JsonParser::skipChildren)
                .isEmpty());
  }

  private static @Nullable Object one(
      JsonPath path, Vector[] arguments, int row, JsonText.Reader reader) {
    if (path.hasWildcard()) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A JSON path with a wildcard gives a list, so write it as the one constant path of json_extract");
    }
    List<@Nullable Object> found = path.select(text(arguments[0]), row, reader);
    return found.isEmpty() ? null : found.get(0);
  }

  static @Nullable String unquoted(JsonParser parser) throws IOException {
    return parser.currentToken().isStructStart() ? JsonText.copy(parser) : scalar(parser);
  }

  private static @Nullable String scalar(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    parser.skipChildren();
    return token.isStructStart() || token == JsonToken.VALUE_NULL ? null : parser.getText();
  }

  static String jsonType(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    parser.skipChildren();
    return switch (token) {
      case START_OBJECT -> "object";
      case START_ARRAY -> "array";
      case VALUE_STRING -> "string";
      case VALUE_TRUE, VALUE_FALSE -> "boolean";
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> "number";
      default -> "null";
    };
  }

  private static String sqlType(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_STRING -> "VARCHAR";
      case VALUE_NUMBER_FLOAT -> "DOUBLE";
      case VALUE_NUMBER_INT -> integerType(parser.getText());
      default -> jsonType(parser).toUpperCase(Locale.ROOT);
    };
  }

  private static String integerType(String digits) {
    boolean negative = digits.startsWith("-");
    boolean fits =
        digits.length() <= DataType.MAX_PRECISION
            && new BigInteger(digits).bitLength() <= Long.SIZE - (negative ? 1 : 0);
    return !fits ? "DOUBLE" : negative ? "BIGINT" : "UBIGINT";
  }

  private static Long arrayLength(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "json_array_length needs an array, not a JSON %s; test with json_typeof first"
              .formatted(jsonType(parser)));
    }
    long length = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; length++) {
      parser.skipChildren();
    }
    return length;
  }

  private static List<String> keys(JsonParser parser) throws IOException {
    List<String> keys = new ArrayList<>();
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      parser.skipChildren();
      return keys;
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      keys.add(parser.currentName());
      parser.nextToken();
      parser.skipChildren();
    }
    return keys;
  }
}
