package dev.basalt.core.ir.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the IR's records from JSON. The document picks among permitted records, never a class. */
final class RecordReader {
  private RecordReader() {}

  static Object read(Type declared, JsonNode json, Place place) {
    if (declared instanceof ParameterizedType list) {
      expect(json.isArray(), "an array", place);
      List<Object> elements = new ArrayList<>();
      for (int i = 0; i < json.size(); i++) {
        elements.add(read(list.getActualTypeArguments()[0], json.get(i), place.element(i)));
      }
      return elements;
    }
    Class<?> type = (Class<?>) declared;
    if (type == int.class || type == Integer.class) {
      expect(json.isInt(), "a 32-bit integer", place);
      return json.intValue();
    }
    if (type == long.class || type == Long.class) {
      expect(json.isInt() || json.isLong(), "a 64-bit integer", place);
      return json.longValue();
    }
    if (type == boolean.class) {
      expect(json.isBoolean(), "true or false", place);
      return json.booleanValue();
    }
    if (type == String.class) {
      expect(json.isTextual(), "a string", place);
      return json.textValue();
    }
    if (type.isEnum()) {
      return choose(type.getEnumConstants(), constant -> ((Enum<?>) constant).name(), json, place);
    }
    if (type == DataType.class && json.isTextual()) {
      Object[] components = {read(TypeKind.class, json, place), 0, 0, List.of()};
      expect(
          ((TypeKind) components[0]).layout() != TypeKind.Layout.LIST, "one element type", place);
      return RecordShape.of(type).create(components, place);
    }
    expect(json.isObject(), "an object", place);
    if (!type.isSealed()) {
      return readRecord(type, false, json, place);
    }
    Class<?> chosen =
        choose(
            type.getPermittedSubclasses(),
            Class::getSimpleName,
            json.path(RecordShape.TAG),
            place.field(RecordShape.TAG));
    return readRecord(chosen, true, json, place);
  }

  private static Object readRecord(Class<?> type, boolean tagged, JsonNode json, Place place) {
    RecordShape shape = RecordShape.of(type);
    List<RecordShape.Component> components = shape.components();
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      String name = field.getKey();
      if (!(tagged && name.equals(RecordShape.TAG))
          && components.stream().noneMatch(component -> component.name().equals(name))) {
        throw place.field(name).error(type.getSimpleName() + " has no such field");
      }
    }
    if (type == Literal.class) {
      DataType valueType = (DataType) read(DataType.class, json.path("type"), place.field("type"));
      return new Literal(
          valueType, LiteralJson.read(valueType, json.path("value"), place.field("value")));
    }
    @Nullable Object[] arguments = new Object[components.size()];
    for (int i = 0; i < arguments.length; i++) {
      RecordShape.Component component = components.get(i);
      if (!component.optional() || json.hasNonNull(component.name())) {
        arguments[i] =
            read(component.type(), json.path(component.name()), place.field(component.name()));
      }
    }
    Object built = shape.create(arguments, place);
    if (built instanceof DataType dataType && dataType.layout() == TypeKind.Layout.LIST) {
      expect(dataType.fields().size() == 1, "one element type", place);
      expect(
          dataType.kind() == TypeKind.LIST || dataType.elementType().fields().size() == 2,
          "a struct of a key and a value",
          place);
    }
    return built;
  }

  private static <T> T choose(T[] choices, Function<T, String> name, JsonNode json, Place place) {
    for (T choice : choices) {
      if (name.apply(choice).equals(json.textValue())) {
        return choice;
      }
    }
    throw place.error("expected one of " + Arrays.stream(choices).map(name).toList());
  }

  static void expect(boolean holds, String what, Place place) {
    if (!holds) {
      throw place.error("expected " + what);
    }
  }
}
