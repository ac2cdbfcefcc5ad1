package dev.basalt.core.function.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.type.DataType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that list the members of a JSON array or object. */
public final class JsonMembers {
  private static final DataType TEXTS = DataType.list(DataType.VARCHAR);
  private static final DataType ENTRIES =
      DataType.list(
          DataType.struct(
              List.of(
                  new DataType.Field("key", DataType.VARCHAR),
                  new DataType.Field("value", DataType.VARCHAR))));

  private JsonMembers() {}

  public static void declare(Declarer function) {
    if (function.named("json_elements")) {
      function
          .describe("The elements of an array, as JSON. Any other value is an error.")
          .example("json_elements('[1, \"a\"]')[2]", "\"a\"");
      JsonQueries.whole(function, TEXTS, parser -> elements(parser, JsonText::copy));
    }
    if (function.named("json_elements_text")) {
      function
          .describe("As json_elements, but a string loses its quotes and null is NULL.")
          .example("json_elements_text('[1, \"a\", null]')", "[1, a, NULL]");
      JsonQueries.whole(function, TEXTS, parser -> elements(parser, JsonQueries::unquoted));
    }
    if (function.named("json_entries")) {
      function
          .describe(
              "Each key of an object, or index of an array, with its value as JSON. Any other value is an error.")
          .example("json_entries('{\"a\": 1}')", "[{'key': a, 'value': 1}]");
      JsonQueries.whole(function, ENTRIES, parser -> entries(parser, JsonText::copy));
    }
    if (function.named("json_entries_text")) {
      function
          .describe("As json_entries, but a string loses its quotes and null is NULL.")
          .example("json_entries_text('[\"x\"]')", "[{'key': 0, 'value': x}]");
      JsonQueries.whole(function, ENTRIES, parser -> entries(parser, JsonQueries::unquoted));
    }
  }

  private static List<@Nullable Object> elements(JsonParser parser, JsonText.Reader reader)
      throws IOException {
    require(parser.currentToken() == JsonToken.START_ARRAY, "an array", parser);
    List<@Nullable Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(reader.read(parser));
    }
    return elements;
  }

  private static List<Object> entries(JsonParser parser, JsonText.Reader reader)
      throws IOException {
    require(parser.currentToken().isStructStart(), "an object or array", parser);
    List<Object> entries = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      String key = String.valueOf(entries.size());
      if (parser.currentToken() == JsonToken.FIELD_NAME) {
        key = parser.currentName();
        parser.nextToken();
      }
      entries.add(Arrays.asList(key, reader.read(parser)));
    }
    return entries;
  }

  private static void require(boolean fits, String needed, JsonParser parser) throws IOException {
    if (!fits) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "Listing members needs %s, not a JSON %s; test with json_typeof first"
              .formatted(needed, JsonQueries.jsonType(parser)));
    }
  }
}
