package dev.basalt.core.ir.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A literal's value in JSON. Fractions are strings, since JSON's numbers have no NaN or scale. */
final class LiteralJson {
  private LiteralJson() {}

  static JsonNode write(@Nullable Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value == null) {
      return nodes.nullNode();
    }
    if (value instanceof List<?> elements) {
      ArrayNode array = nodes.arrayNode();
      elements.forEach(element -> array.add(write(element)));
      return array;
    }
    if (value instanceof Boolean || value instanceof Long || value instanceof Record) {
      return RecordWriter.write(value.getClass(), value);
    }
    return nodes.textNode(value.toString());
  }

  static @Nullable Object read(DataType type, JsonNode json, Place place) {
    if (json.isNull()) {
      return null;
    }
    return switch (type.kind()) {
      case NULL -> throw place.error("expected null");
      case BOOLEAN -> RecordReader.read(boolean.class, json, place);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> RecordReader.read(long.class, json, place);
      case DECIMAL -> parse(type, json, place, BigDecimal::new);
      case REAL, DOUBLE -> parse(type, json, place, Double::valueOf);
      case VARCHAR -> RecordReader.read(String.class, json, place);
      case VARBINARY -> parse(type, json, place, hex -> Binary.of(HexFormat.of().parseHex(hex)));
      case TIME -> parse(type, json, place, LocalTime::parse);
      case TIMESTAMP_TZ -> parse(type, json, place, Instant::parse);
      case UUID -> parse(type, json, place, UUID::fromString);
      case DATE -> parse(type, json, place, LocalDate::parse);
      case TIMESTAMP -> parse(type, json, place, LocalDateTime::parse);
      case INTERVAL -> RecordReader.read(Interval.class, json, place);
      case LIST, MAP -> elements(json, place, index -> type.elementType());
      case STRUCT -> {
        int count = type.fields().size();
        RecordReader.expect(json.size() == count, "an array of " + count + " fields", place);
        yield elements(json, place, index -> type.fields().get(index).type());
      }
    };
  }

  private static Object parse(
      DataType type, JsonNode json, Place place, Function<String, Object> parser) {
    try {
      return parser.apply((String) RecordReader.read(String.class, json, place));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw place.error("expected a value of type " + type);
    }
  }

  private static Object elements(JsonNode json, Place place, IntFunction<DataType> types) {
    RecordReader.expect(json.isArray(), "an array", place);
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < json.size(); i++) {
      elements.add(read(types.apply(i), json.get(i), place.element(i)));
    }
    return Collections.unmodifiableList(elements);
  }
}
