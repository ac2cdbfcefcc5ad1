package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.driver.session.Session;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A struct, held whole. Its type's name lists its fields' names. */
record JdbcStruct(Literal literal, Session session) implements Struct {
  @Override
  public String getSQLTypeName() {
    return literal.type().toString();
  }

  @Override
  public @Nullable Object[] getAttributes() throws SQLException {
    List<?> members = (List<?>) requireNonNull(literal.value());
    @Nullable Object[] attributes = new Object[members.size()];
    for (int i = 0; i < attributes.length; i++) {
      attributes[i] =
          ColumnReader.member(literal.type().fields().get(i).type(), members.get(i), session);
    }
    return attributes;
  }

  @Override
  public @Nullable Object[] getAttributes(Map<String, Class<?>> types) throws SQLException {
    return getAttributes();
  }

  @Override
  public String toString() {
    return ValueText.format(literal.type(), literal.value());
  }
}
