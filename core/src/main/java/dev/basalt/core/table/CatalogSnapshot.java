package dev.basalt.core.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileTables;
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

  /** The files that the statement reads. A catalog has them only through {@link #withFiles}. */
  default FileTables files() {
    throw ErrorCode.NOT_SUPPORTED.exception("Files can be read only by a connection's statement");
  }

  default CatalogSnapshot withFiles(FileTables files) {
    return new CatalogWithFiles(this, files);
  }
}
