package dev.basalt.storage;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One state of a database. The index of names is shared between states that only DML divides. */
final class Catalog implements CatalogSnapshot {
  static final Catalog EMPTY = new Catalog(0, List.of(), Map.of());

  private final long schemaVersion;
  private final List<Relation> relations;
  private final Map<QualifiedName, Integer> positions;

  private Catalog(
      long schemaVersion, List<Relation> relations, Map<QualifiedName, Integer> positions) {
    this.schemaVersion = schemaVersion;
    this.relations = relations;
    this.positions = positions;
  }

  @Override
  public long schemaVersion() {
    return schemaVersion;
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    return Optional.ofNullable(positions.get(name)).map(relations::get);
  }

  @Override
  public List<Relation> relations() {
    return List.copyOf(relations);
  }

  /** Adds the relation, in place of any other of its name. */
  Catalog with(Relation relation) {
    List<Relation> next = allBut(relation.name());
    next.add(relation);
    return redefined(next);
  }

  Catalog without(QualifiedName name) {
    return redefined(allBut(name));
  }

  Catalog cleared() {
    return redefined(List.of());
  }

  /** Swaps in a table that differs from the present one in its rows alone. */
  Catalog withRowsOf(Relation table) {
    List<Relation> next = new ArrayList<>(relations);
    next.set(Objects.requireNonNull(positions.get(table.name())), table);
    return new Catalog(schemaVersion, next, positions);
  }

  private List<Relation> allBut(QualifiedName name) {
    List<Relation> others = new ArrayList<>(relations);
    Integer position = positions.get(name);
    if (position != null) {
      others.remove(position.intValue());
    }
    return others;
  }

  private Catalog redefined(List<Relation> next) {
    Map<QualifiedName, Integer> index = new HashMap<>();
    for (int position = 0; position < next.size(); position++) {
      index.put(next.get(position).name(), position);
    }
    return new Catalog(schemaVersion + 1, next, index);
  }
}
