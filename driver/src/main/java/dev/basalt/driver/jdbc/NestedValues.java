package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.session.Conversions;
import java.sql.Array;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the arrays, collections, maps and structs that clients bind into nested values. */
final class NestedValues {
  private static final int MOST_LEVELS = 64;

  private NestedValues() {}

  static boolean isNested(Object value) {
    return value instanceof Collection
        || value instanceof Map
        || value instanceof Array
        || value instanceof Struct
        || (value.getClass().isArray() && !(value instanceof byte[]));
  }

  static Literal literal(Object value) {
    try {
      return literal(value, 1);
    } catch (SQLException e) {
      throw ErrorCode.IO_ERROR.exception("Cannot read the parameter's members: " + e, e);
    }
  }

  private static Literal literal(@Nullable Object value, int depth) throws SQLException {
    if (value == null || !isNested(value)) {
      return JavaValues.literal(value);
    } else if (depth > MOST_LEVELS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "A parameter may nest " + MOST_LEVELS + " levels deep at most; flatten it");
    } else if (value instanceof JdbcArray own) {
      return own.literal();
    } else if (value instanceof JdbcStruct own) {
      return own.literal();
    } else if (value instanceof Array array) {
      return literal(array.getArray(), depth);
    } else if (value instanceof Struct struct) {
      return struct(literals(Arrays.asList(struct.getAttributes()), depth));
    } else if (value instanceof Map<?, ?> map) {
      return map(list(literals(map.keySet(), depth)), list(literals(map.values(), depth)));
    } else if (value instanceof Collection<?> elements) {
      return list(literals(elements, depth));
    }
    Object[] boxed = new Object[java.lang.reflect.Array.getLength(value)];
    Arrays.setAll(boxed, i -> java.lang.reflect.Array.get(value, i));
    return list(literals(Arrays.asList(boxed), depth));
  }

  private static List<Literal> literals(Collection<?> members, int depth) throws SQLException {
    List<Literal> literals = new ArrayList<>(members.size());
    for (Object member : members) {
      literals.add(literal(member, depth + 1));
    }
    return literals;
  }

  private static Literal list(List<Literal> elements) {
    DataType type = DataType.NULL;
    for (Literal element : elements) {
      DataType common = Coercion.commonType(type, element.type());
      if (common == null) {
        throw ErrorCode.TYPE_MISMATCH.exception(
            "One list cannot hold both "
                + type
                + " and "
                + element.type()
                + "; bind elements of one type");
      }
      type = common;
    }
    List<@Nullable Object> values = new ArrayList<>(elements.size());
    for (Literal element : elements) {
      values.add(Conversions.cast(element, type).value());
    }
    return new Literal(DataType.list(type), values);
  }

  /** Its fields have no names, and so match a column's by position. */
  static Literal struct(List<Literal> members) {
    List<@Nullable Object> values = new ArrayList<>();
    members.forEach(member -> values.add(member.value()));
    return new Literal(
        DataType.struct(
            members.stream().map(member -> new DataType.Field("", member.type())).toList()),
        values);
  }

  private static Literal map(Literal keyList, Literal valueList) {
    List<?> keys = (List<?>) requireNonNull(keyList.value());
    List<?> values = (List<?>) requireNonNull(valueList.value());
    if (keys.contains(null) || new HashSet<>(keys).size() < keys.size()) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A map's keys must be distinct SQL values, and none NULL");
    }
    List<List<?>> entries = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      entries.add(Arrays.asList(keys.get(i), values.get(i)));
    }
    return new Literal(
        DataType.map(keyList.type().elementType(), valueList.type().elementType()), entries);
  }
}
