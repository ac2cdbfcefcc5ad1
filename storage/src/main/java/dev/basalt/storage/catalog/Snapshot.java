package dev.basalt.storage.catalog;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.storage.chunk.FileHolder;
import dev.basalt.storage.chunk.SegmentFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one connection sees at one moment: a state of the database, and its own temporary tables.
 */
public record Snapshot(Catalog shared, Catalog temporary) implements CatalogSnapshot, FileHolder {
  /** The catalog in which the name belongs. */
  public Catalog part(QualifiedName name) {
    return name.isTemporary() ? temporary : shared;
  }

  public Snapshot withPart(QualifiedName name, Catalog part) {
    return name.isTemporary() ? new Snapshot(shared, part) : new Snapshot(part, temporary);
  }

  public long heapBytes() {
    return shared.heapBytes() + temporary.heapBytes();
  }

  @Override
  public long schemaVersion() {
    // Connections without temporary tables share their plans.
    return temporary.relations().isEmpty() ? shared.version() : temporary.versionWith(shared);
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    return Optional.ofNullable(part(name).find(name));
  }

  @Override
  public List<Relation> relations() {
    return Stream.concat(shared.relations().stream(), temporary.relations().stream()).toList();
  }

  @Override
  public List<String> schemas() {
    return temporary.relations().isEmpty()
        ? shared.schemas()
        : Stream.concat(shared.schemas().stream(), temporary.schemas().stream()).toList();
  }

  @Override
  public void addFilesTo(Set<SegmentFile> files) {
    shared.addFilesTo(files);
    temporary.addFilesTo(files);
  }
}
