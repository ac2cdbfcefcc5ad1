package dev.basalt.storage.catalog;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.storage.table.RowChange;
import dev.basalt.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Restates what a transaction did to its snapshot as a step from the latest state. Of two
 * transactions that conflict, the first to commit wins, and the other fails with 40001.
 *
 * @param base what the transaction began with
 * @param own what it has made of that
 */
public record Rebase(Catalog base, Catalog own, Catalog latest) {
  /** Reads no chunk, so it cannot find a repeated key: see {@link #checkKeys}. */
  public Delta delta() {
    List<QualifiedName> dropped = new ArrayList<>();
    List<Relation> defined = new ArrayList<>();
    List<RowChange> rowChanges = new ArrayList<>();
    for (QualifiedName name : own == base ? List.<QualifiedName>of() : own.differencesFrom(base)) {
      Relation before = base.find(name);
      Relation after = own.find(name);
      Relation now = latest.find(name);
      if (before instanceof StoredTable was
          && after instanceof StoredTable edited
          && edited.hasShapeOf(was)) {
        if (!(now instanceof StoredTable current && current.hasShapeOf(was))) {
          throw conflict("dropped, replaced or altered \"%s\"".formatted(name));
        }
        rowChanges.add(RowChange.between(was, edited, current));
      } else if (!isUnchanged(before, now)) {
        throw conflict("%s \"%s\"".formatted(before == null ? "created" : "changed", name));
      } else if (after == null) {
        dropped.add(name);
      } else {
        defined.add(after);
      }
    }
    Delta delta = new Delta(onlyIn(base, own), onlyIn(own, base), dropped, defined, rowChanges);
    if (delta.redefines() && latest.version() != base.version()) {
      checkNames(delta);
    }
    return delta;
  }

  private static boolean isUnchanged(@Nullable Relation before, @Nullable Relation now) {
    return (before instanceof StoredTable was && now instanceof StoredTable current)
        ? current.hasRevisionOf(was)
        : Objects.equals(before, now);
  }

  private static List<String> onlyIn(Catalog one, Catalog other) {
    return one.version() == other.version()
        ? List.of()
        : one.schemas().stream().filter(schema -> !other.schemas().contains(schema)).toList();
  }

  /** Each of two transactions may be right alone, and the two together not. */
  private void checkNames(Delta delta) {
    Catalog result = delta.redefine(latest);
    Set<String> schemas = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String schema : result.schemas()) {
      if (!schemas.add(schema)) {
        throw conflict("created schema \"%s\"".formatted(schema));
      }
    }
    for (String schema : delta.droppedSchemas()) {
      if (!latest.schemas().contains(schema)) {
        throw conflict("dropped schema \"%s\"".formatted(schema));
      }
    }
    Set<QualifiedName> indexes = new HashSet<>();
    for (Relation relation : result.relations()) {
      String schema = relation.name().schema();
      if (!result.schemas().contains(schema)) {
        throw conflict("changed schema \"%s\"".formatted(schema));
      }
      for (Index index :
          relation instanceof StoredTable table ? table.indexes() : List.<Index>of()) {
        if (!indexes.add(new QualifiedName(schema, index.name()))) {
          throw conflict("created index \"%s\"".formatted(index.name()));
        }
      }
    }
  }

  /** Checks the new rows' keys against those that others have committed meanwhile. */
  public void checkKeys(Delta delta, Cancellation cancellation) {
    for (RowChange change : delta.rowChanges()) {
      StoredTable current = Relations.table(latest, change.table());
      try {
        if (!current.hasRevisionOf(Relations.table(base, change.table()))) {
          change.checkKeys(current, cancellation);
        }
      } catch (BasaltException e) {
        throw e.code() == ErrorCode.UNIQUE_VIOLATION
            ? ErrorCode.SERIALIZATION_FAILURE.exception(
                "Another transaction added the same key first. " + e.getMessage(), e)
            : e;
      }
    }
  }

  private static BasaltException conflict(String deed) {
    return ErrorCode.SERIALIZATION_FAILURE.exception(
        "Another transaction %s since this one began. Roll back, and try again".formatted(deed));
  }
}
