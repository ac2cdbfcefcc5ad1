package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.session.Cursor;
import dev.basalt.driver.session.Session;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list, held whole, so that it outlives its row. Type maps are ignored: no type is a user's. */
final class JdbcArray implements Array {
  private final Literal list;
  private final DataType elementType;
  private final List<?> elements;
  private final Session session;

  JdbcArray(Literal list, Session session) {
    this.list = list;
    this.elementType = list.type().elementType();
    this.elements = (List<?>) requireNonNull(list.value());
    this.session = session;
  }

  Literal literal() {
    return list;
  }

  @Override
  public String getBaseTypeName() {
    return JdbcType.of(elementType).name();
  }

  @Override
  public int getBaseType() {
    return JdbcType.of(elementType).code();
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, elements.size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> types) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    List<?> slice = slice(index, count);
    @Nullable Object[] array =
        (Object[])
            java.lang.reflect.Array.newInstance(JdbcType.of(elementType).javaClass(), slice.size());
    for (int i = 0; i < array.length; i++) {
      array[i] = ColumnReader.member(elementType, slice.get(i), session);
    }
    return array;
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> types) throws SQLException {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> types) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Object element : slice(index, count)) {
      rows.add(Arrays.<@Nullable Object>asList(index + rows.size(), element));
    }
    List<ColumnDefinition> columns =
        List.of(
            new ColumnDefinition("INDEX", DataType.INTEGER, false),
            new ColumnDefinition("VALUE", elementType, true));
    return new JdbcResultSet(session, Cursor.of(columns, rows));
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> types)
      throws SQLException {
    return getResultSet(index, count);
  }

  private List<?> slice(long index, int count) throws SQLException {
    if (index < 1 || index > elements.size() + 1L || count < 0) {
      throw SqlErrors.of(
          ErrorCode.INVALID_INDEX,
          "An array of %d elements, numbered from 1, has no %d from number %d"
              .formatted(elements.size(), count, index));
    }
    return elements.subList((int) index - 1, (int) Math.min(elements.size(), index - 1 + count));
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return ValueText.format(list.type(), elements);
  }
}
