package dev.basalt.tpch.validate;

import java.sql.Array;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a result set into a {@link Result}. Benchmarks time this, so it asks once per cell. */
final class JdbcReader {
  private JdbcReader() {}

  private interface Getter {
    @Nullable Object get(ResultSet resultSet, int column) throws SQLException;
  }

  static Result read(ResultSet resultSet) throws SQLException {
    ResultSetMetaData metadata = resultSet.getMetaData();
    List<Column> columns = new ArrayList<>();
    Getter[] getters = new Getter[metadata.getColumnCount()];
    for (int column = 1; column <= getters.length; column++) {
      String typeName = metadata.getColumnTypeName(column);
      TypeFamily family = TypeFamily.of(metadata.getColumnType(column), typeName);
      columns.add(new Column(metadata.getColumnLabel(column), typeName, family));
      getters[column - 1] = getter(family, metadata, column);
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (resultSet.next()) {
      @Nullable Object[] row = new Object[getters.length];
      for (int index = 0; index < row.length; index++) {
        row[index] = getters[index].get(resultSet, index + 1);
      }
      rows.add(Collections.unmodifiableList(Arrays.asList(row)));
    }
    return new Result(columns, rows);
  }

  private static Getter getter(TypeFamily family, ResultSetMetaData metadata, int column)
      throws SQLException {
    return switch (family) {
      case BOOLEAN, EXACT, FLOATING, NULL -> ResultSet::getObject;
      case TEXT, OTHER -> ResultSet::getString;
      case DATE -> temporal(LocalDate.class, metadata.getColumnClassName(column));
      case TIME -> temporal(LocalTime.class, metadata.getColumnClassName(column));
      case TIMESTAMP -> temporal(LocalDateTime.class, metadata.getColumnClassName(column));
      case TIMESTAMP_WITH_ZONE ->
          temporal(OffsetDateTime.class, metadata.getColumnClassName(column));
      case INTERVAL -> JdbcReader::interval;
      case BINARY, UUID, LIST, STRUCT, MAP ->
          (resultSet, index) -> detach(resultSet.getObject(index));
    };
  }

  /**
   * Avoids the java.sql classes, which lose precision and depend on the JVM's zone. A driver that
   * offers the java.time class unasked is not asked: DuckDB then drops the sign of a BC date.
   */
  private static Getter temporal(Class<?> wanted, String offered) {
    if (wanted.getName().equals(offered)) {
      return (resultSet, index) -> Values.normalize(resultSet.getObject(index));
    }
    return (resultSet, index) -> Values.normalize(resultSet.getObject(index, wanted));
  }

  private static @Nullable Object interval(ResultSet resultSet, int column) throws SQLException {
    String text = resultSet.getString(column);
    return text == null ? null : Interval.parse(text);
  }

  private static @Nullable Object detach(@Nullable Object value) throws SQLException {
    if (value instanceof Blob blob) {
      return blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length()));
    }
    if (value instanceof Array array) {
      return detachElements(array.getArray());
    }
    if (value instanceof Struct struct) {
      return detachElements(struct.getAttributes());
    }
    if (value instanceof Object[] elements) {
      return detachElements(elements);
    }
    if (value instanceof List<?> list) {
      return detachElements(list.toArray());
    }
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> detached = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        detached.put(detach(entry.getKey()), detach(entry.getValue()));
      }
      return Values.normalize(detached);
    }
    return Values.normalize(value);
  }

  /** Takes an Object because JDBC lets a driver return an array of primitives. */
  private static List<@Nullable Object> detachElements(Object array) throws SQLException {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int index = 0; index < java.lang.reflect.Array.getLength(array); index++) {
      elements.add(detach(java.lang.reflect.Array.get(array, index)));
    }
    return Collections.unmodifiableList(elements);
  }
}
