package dev.basalt.storage.catalog;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.View;
import dev.basalt.storage.OnConflict;
import dev.basalt.storage.table.StoredTable;

/** The rules for creating, finding and dropping tables and views. */
public final class Relations {
  private Relations() {}

  /** What a statement says that a name is. */
  public enum Kind {
    TABLE("table"),
    VIEW("view");

    private final String word;

    Kind(String word) {
      this.word = word;
    }

    private static Kind of(Relation relation) {
      return relation instanceof View ? VIEW : TABLE;
    }

    private void require(Relation relation) {
      Kind actual = of(relation);
      if (actual != this) {
        throw ErrorCode.WRONG_OBJECT_TYPE.exception(
            "\"%s\" is a %s, not a %s; DROP %s removes it"
                .formatted(relation.name(), actual.word, word, actual.name()));
      }
    }

    private BasaltException missing(Catalog catalog, QualifiedName name, String otherRemedy) {
      Schemas.require(catalog, name.schema());
      return ErrorCode.UNDEFINED_TABLE.exception(
          "There is no %s named \"%s\"; check the name%s".formatted(word, name, otherRemedy));
    }
  }

  /** Fails if there is no such table, or the name is a view's. */
  public static StoredTable table(Catalog catalog, QualifiedName name) {
    if (relation(catalog, name) instanceof StoredTable table) {
      return table;
    }
    throw ErrorCode.WRONG_OBJECT_TYPE.exception(
        "\"%s\" is a view, which holds no rows of its own; write to a table".formatted(name));
  }

  public static Relation relation(Catalog catalog, QualifiedName name) {
    Relation found = catalog.find(name);
    if (found == null) {
      throw Kind.TABLE.missing(catalog, name, "");
    }
    return found;
  }

  /** Whether to go on and create the relation. Fails if its name is taken and that is an error. */
  public static boolean mayCreate(
      Catalog catalog, QualifiedName name, Kind kind, OnConflict conflict) {
    Relation existing = catalog.find(name);
    if (existing == null) {
      return true;
    }
    return switch (conflict) {
      case IGNORE -> false;
      case REPLACE -> {
        kind.require(existing);
        yield true;
      }
      case FAIL -> throw taken(existing, ", or use OR REPLACE or IF NOT EXISTS");
    };
  }

  public static Catalog drop(Catalog catalog, QualifiedName name, Kind kind, boolean ifExists) {
    Relation existing = catalog.find(name);
    if (existing != null) {
      kind.require(existing);
      return catalog.without(name);
    }
    if (ifExists) {
      return catalog;
    }
    throw kind.missing(catalog, name, ", or use IF EXISTS");
  }

  public static Catalog rename(Catalog catalog, QualifiedName name, QualifiedName newName) {
    Relation relation = relation(catalog, name);
    if (name.isTemporary() != newName.isTemporary()) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "Nothing can be moved into or out of the schema temp; use CREATE TABLE AS");
    }
    Catalog without = catalog.without(name);
    QualifiedName placed = Schemas.place(catalog, newName);
    Relation existing = without.find(placed);
    if (existing != null) {
      throw taken(existing, "");
    }
    if (relation instanceof StoredTable table) {
      TableDefinition renamed = new TableDefinition(placed, table.columns(), table.indexes());
      return without.with(
          StoredTable.of(TableRules.complete(renamed, without), table.groups(), table.deleted()));
    }
    return without.with(new View(placed, relation.columns(), ((View) relation).sql()));
  }

  private static BasaltException taken(Relation existing, String otherRemedy) {
    return ErrorCode.DUPLICATE_TABLE.exception(
        "A %s named \"%s\" already exists; choose another name%s"
            .formatted(Kind.of(existing).word, existing.name(), otherRemedy));
  }
}
