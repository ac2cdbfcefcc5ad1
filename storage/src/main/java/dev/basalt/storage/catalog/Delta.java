package dev.basalt.storage.catalog;

import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.table.RowChange;
import dev.basalt.storage.table.Space;
import dev.basalt.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The step from one state of a catalog to the next. A commit is one, as is a record of the log; a
 * manifest is the one that starts from nothing.
 *
 * @param defined each takes the place of any relation of its name
 */
public record Delta(
    List<String> droppedSchemas,
    List<String> createdSchemas,
    List<QualifiedName> dropped,
    List<Relation> defined,
    List<RowChange> rowChanges) {
  public static Delta fromNothingTo(Catalog catalog) {
    return new Delta(List.of(), catalog.schemas(), List.of(), catalog.relations(), List.of());
  }

  public boolean isEmpty() {
    return !redefines() && rowChanges.isEmpty();
  }

  boolean redefines() {
    return droppedSchemas.size() + createdSchemas.size() + dropped.size() + defined.size() > 0;
  }

  /** The files that it mentions. */
  public Set<SegmentFile> files() {
    Set<SegmentFile> files = new HashSet<>();
    for (Relation relation : defined) {
      if (relation instanceof StoredTable table) {
        table.addFilesTo(files);
      }
    }
    rowChanges.forEach(change -> change.added().forEach(group -> files.addAll(group.files())));
    return files;
  }

  public Catalog applyTo(Catalog before, Space space) {
    Catalog after = redefine(before);
    return after.withRowsOf(
        rowChanges.stream()
            .map(change -> change.applyTo(Relations.table(after, change.table()), space))
            .toList());
  }

  Catalog redefine(Catalog before) {
    if (!redefines()) {
      return before;
    }
    List<String> schemas = new ArrayList<>(before.schemas());
    schemas.removeAll(droppedSchemas);
    schemas.addAll(createdSchemas);
    Map<QualifiedName, Relation> relations = new LinkedHashMap<>();
    before.relations().forEach(relation -> relations.put(relation.name(), relation));
    dropped.forEach(relations::remove);
    for (Relation relation : defined) {
      relations.remove(relation.name());
      relations.put(relation.name(), relation);
    }
    return Catalog.defined(schemas, relations.values());
  }
}
