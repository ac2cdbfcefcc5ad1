package dev.basalt.core.table;

import dev.basalt.core.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or view.
 *
 * @param defaultSql the expression that fills the column when an INSERT does not, or null for NULL
 */
public record ColumnDefinition(
    String name, DataType type, boolean nullable, @Nullable String defaultSql) {
  public ColumnDefinition(String name, DataType type, boolean nullable) {
    this(name, type, nullable, null);
  }
}
