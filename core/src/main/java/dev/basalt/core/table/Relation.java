package dev.basalt.core.table;

import java.util.List;

/** Something that a FROM clause can name. */
public sealed interface Relation permits TableSnapshot, View {
  QualifiedName name();

  List<ColumnDefinition> columns();
}
