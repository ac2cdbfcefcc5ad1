package dev.basalt.core.table;

import dev.basalt.core.file.FileTables;
import java.util.List;
import java.util.Optional;

/** A catalog as one statement sees it, together with that statement's files. */
record CatalogWithFiles(CatalogSnapshot stored, FileTables files) implements CatalogSnapshot {
  @Override
  public long schemaVersion() {
    return stored.schemaVersion();
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    return stored.find(name);
  }

  @Override
  public List<Relation> relations() {
    return stored.relations();
  }

  @Override
  public List<String> schemas() {
    return stored.schemas();
  }
}
