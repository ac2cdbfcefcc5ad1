package dev.basalt.planner;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A change to the catalog. */
public sealed interface Definition extends Command {
  /** With a source, as in CREATE TABLE AS, its outputs are the columns, in order. */
  record CreateTable(
      QualifiedName name,
      List<ColumnDefinition> columns,
      List<Index> indexes,
      boolean ifNotExists,
      boolean orReplace,
      @Nullable Plan source)
      implements Definition {
    public CreateTable {
      columns = List.copyOf(columns);
      indexes = List.copyOf(indexes);
    }

    @Override
    public @Nullable Plan plan() {
      return source;
    }
  }

  /** CREATE VIEW, of a query that is known to bind. */
  record CreateView(View view, boolean ifNotExists, boolean orReplace) implements Definition {}

  /** DROP TABLE or DROP VIEW. */
  record Drop(Kind kind, QualifiedName name, boolean ifExists) implements Definition {
    /** What the statement says the name is. */
    public enum Kind {
      TABLE,
      VIEW
    }
  }

  /** CREATE SCHEMA. */
  record CreateSchema(String name, boolean ifNotExists) implements Definition {}

  /** DROP SCHEMA. */
  record DropSchema(String name, boolean ifExists, boolean cascade) implements Definition {}

  /** Gives a table or view another name. */
  record Rename(QualifiedName relation, QualifiedName newName) implements Definition {}

  /**
   * Gives a table other columns, keys or indexes.
   *
   * @param sources for each column its old position, or {@link #FRESH}
   * @param fresh gives the fresh columns, if there are any, for each row in the table's order
   */
  record AlterTable(TableDefinition altered, List<Integer> sources, @Nullable Plan fresh)
      implements Definition {
    public static final int FRESH = -1;

    public AlterTable {
      sources = List.copyOf(sources);
    }
  }
}
