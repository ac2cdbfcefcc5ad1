package dev.basalt.core.ir.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;

/** Turns the IR's records into JSON, component by component. */
final class RecordWriter {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private RecordWriter() {}

  static JsonNode write(Type declared, Object value) {
    if (value instanceof List<?> list) {
      Type elementType = ((ParameterizedType) declared).getActualTypeArguments()[0];
      ArrayNode array = NODES.arrayNode();
      for (Object element : list) {
        array.add(write(elementType, element));
      }
      return array;
    }
    if (value instanceof Integer || value instanceof Long) {
      return NODES.numberNode(((Number) value).longValue());
    }
    if (value instanceof Boolean truth) {
      return NODES.booleanNode(truth);
    }
    if (value instanceof String text) {
      return NODES.textNode(text);
    }
    if (value instanceof Enum<?> constant) {
      return NODES.textNode(constant.name());
    }
    if (value instanceof DataType type && type.precision() == 0 && type.fields().isEmpty()) {
      return NODES.textNode(type.kind().name());
    }
    ObjectNode object = NODES.objectNode();
    if (((Class<?>) declared).isSealed()) {
      object.put(RecordShape.TAG, value.getClass().getSimpleName());
    }
    if (value instanceof Literal literal) {
      object.set("type", write(DataType.class, literal.type()));
      return object.set("value", LiteralJson.write(literal.value()));
    }
    for (RecordShape.Component component : RecordShape.of(value.getClass()).components()) {
      Object part = component.of(value);
      if (part != null) {
        object.set(component.name(), write(component.type(), part));
      }
    }
    return object;
  }
}
