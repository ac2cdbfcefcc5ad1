package dev.basalt.core.table;

import java.util.List;
import java.util.Optional;

/** The tables and views of a database at one moment. It never changes. */
public interface CatalogSnapshot {
  /** Differs between two snapshots of a database whenever DDL came between them. */
  long schemaVersion();

  Optional<Relation> find(QualifiedName name);

  List<Relation> relations();

  /** The schemas' names as they were spelt, with {@code temp} only while it holds something. */
  default List<String> schemas() {
    return List.of(QualifiedName.DEFAULT_SCHEMA);
  }
}
