package dev.basalt.storage.catalog;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.storage.chunk.FileHolder;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One state of a database's schemas, or of a connection's temporary one. Immutable. */
public final class Catalog implements FileHolder {
  private static final AtomicLong VERSIONS = new AtomicLong();

  /** Without even the schema {@code main}, as a manifest starts from. */
  public static final Catalog NOTHING = defined(List.of(), List.of());

  public static final Catalog EMPTY = NOTHING.withSchema(QualifiedName.DEFAULT_SCHEMA);
  public static final Catalog EMPTY_TEMPORARY = NOTHING.withSchema(QualifiedName.TEMPORARY_SCHEMA);

  private final Names names;
  private final List<Relation> relations;
  private final long heapBytes;

  /** What the states have in common that only DML divides. */
  private static final class Names {
    final long version = VERSIONS.incrementAndGet();
    final List<String> schemas;
    final Map<QualifiedName, Integer> positions = new HashMap<>();
    // Guarded by this.
    long partnerVersion;
    long jointVersion;

    Names(List<String> schemas) {
      this.schemas = List.copyOf(schemas);
    }
  }

  private Catalog(Names names, List<Relation> relations, long heapBytes) {
    this.names = names;
    this.heapBytes = heapBytes;
    this.relations = Collections.unmodifiableList(relations);
  }

  static Catalog defined(List<String> schemas, Collection<Relation> relations) {
    Names names = new Names(schemas);
    long heapBytes = 0;
    for (Relation relation : relations) {
      names.positions.put(relation.name(), names.positions.size());
      heapBytes += heapBytesOf(relation);
    }
    return new Catalog(names, new ArrayList<>(relations), heapBytes);
  }

  private static long heapBytesOf(Relation relation) {
    return relation instanceof StoredTable table ? table.heapBytes() : 0;
  }

  /** Unique in the JVM to these definitions. */
  long version() {
    return names.version;
  }

  /** Unique in the JVM to these definitions together with the other's. */
  long versionWith(Catalog other) {
    synchronized (names) {
      if (names.partnerVersion != other.version()) {
        names.partnerVersion = other.version();
        names.jointVersion = VERSIONS.incrementAndGet();
      }
      return names.jointVersion;
    }
  }

  public List<String> schemas() {
    return names.schemas;
  }

  /** The schema's own spelling. */
  Optional<String> findSchema(String name) {
    return schemas().stream().filter(name::equalsIgnoreCase).findFirst();
  }

  public List<Relation> relations() {
    return relations;
  }

  public Stream<StoredTable> tables() {
    return relations.stream().filter(StoredTable.class::isInstance).map(StoredTable.class::cast);
  }

  public @Nullable Relation find(QualifiedName name) {
    Integer position = names.positions.get(name);
    return position == null ? null : relations.get(position);
  }

  public long heapBytes() {
    return heapBytes;
  }

  @Override
  public void addFilesTo(Set<SegmentFile> files) {
    for (Relation relation : relations) {
      if (relation instanceof StoredTable table) {
        table.addFilesTo(files);
      }
    }
  }

  Catalog withSchema(String name) {
    List<String> schemas = new ArrayList<>(schemas());
    schemas.add(name);
    return defined(schemas, relations);
  }

  /** Adds the relation, in place of any other of its name. */
  public Catalog with(Relation relation) {
    List<Relation> next = allBut(relation.name());
    next.add(relation);
    return defined(schemas(), next);
  }

  Catalog without(QualifiedName name) {
    return defined(schemas(), allBut(name));
  }

  /** Swaps in tables that differ from the present ones in their rows alone. */
  public Catalog withRowsOf(List<StoredTable> tables) {
    if (tables.stream().allMatch(table -> find(table.name()) == table)) {
      return this;
    }
    List<Relation> next = new ArrayList<>(relations);
    long bytes = heapBytes;
    for (StoredTable table : tables) {
      Relation old = next.set(requireNonNull(names.positions.get(table.name())), table);
      bytes += table.heapBytes() - heapBytesOf(old);
    }
    return new Catalog(names, next, bytes);
  }

  /** The names that stand for something else, or for nothing, in the other state. */
  List<QualifiedName> differencesFrom(Catalog other) {
    List<QualifiedName> different = new ArrayList<>();
    for (int position = 0; position < relations.size(); position++) {
      Relation own = relations.get(position);
      if (!other.hasAt(position, own) && own != other.find(own.name())) {
        different.add(own.name());
      }
    }
    for (int position = 0; names != other.names && position < other.relations.size(); position++) {
      Relation theirs = other.relations.get(position);
      if (!hasAt(position, theirs) && find(theirs.name()) == null) {
        different.add(theirs.name());
      }
    }
    return different;
  }

  /** Most relations keep their positions, which saves looking up their names. */
  private boolean hasAt(int position, Relation relation) {
    return position < relations.size() && relations.get(position) == relation;
  }

  private List<Relation> allBut(QualifiedName name) {
    List<Relation> others = new ArrayList<>(relations);
    Integer position = names.positions.get(name);
    if (position != null) {
      others.remove(position.intValue());
    }
    return others;
  }
}
