package dev.basalt.core.table;

import dev.basalt.core.type.DataType;
import java.util.List;

/** All of a table but its rows. */
public record TableDefinition(
    QualifiedName name, List<ColumnDefinition> columns, List<Index> indexes) {
  public TableDefinition {
    columns = List.copyOf(columns);
    indexes = List.copyOf(indexes);
  }

  public List<DataType> types() {
    return columns.stream().map(ColumnDefinition::type).toList();
  }

  /** The indexes that are enforced. */
  public List<Index> keys() {
    return indexes.stream().filter(Index::isUnique).toList();
  }
}
