package dev.basalt.core.table;

import java.util.List;

/** A stored query, with the columns that it had when it was created. */
public record View(QualifiedName name, List<ColumnDefinition> columns, String sql)
    implements Relation {
  public View {
    columns = List.copyOf(columns);
  }
}
