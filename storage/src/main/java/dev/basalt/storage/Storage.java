package dev.basalt.storage;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.storage.csv.CsvFormat;
import dev.basalt.storage.csv.CsvLoader;
import dev.basalt.storage.file.FileInput;
import dev.basalt.storage.table.Appender;
import dev.basalt.storage.table.Load;
import dev.basalt.storage.table.RowIdSet;
import dev.basalt.storage.table.Space;
import dev.basalt.storage.table.StoredGroup;
import dev.basalt.storage.table.StoredTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One database's tables and views. Thread-safe. Every change is all or nothing, and becomes visible
 * in one step; a snapshot taken before it stays readable, even after {@link #close}.
 */
public final class Storage implements AutoCloseable {
  private final Space space;

  // Written under this object's lock, which is never held for long, and read without it.
  private volatile Catalog catalog = Catalog.EMPTY;
  private volatile boolean closed;

  /** The directory is not touched until a table outgrows the heap. */
  public Storage(MemoryBudget budget, Path tempDirectory) {
    this.space = new Space(budget, tempDirectory);
  }

  /** Chooses where later loads put their files. */
  public void setTempDirectory(Path tempDirectory) {
    space.setDirectory(tempDirectory);
  }

  /** The present state. Never waits. */
  public CatalogSnapshot snapshot() {
    return catalog;
  }

  /** The present state of a table to write to. Fails if there is none, or the name is a view's. */
  public TableSnapshot table(QualifiedName name) {
    requireOpen();
    requireSchema(name);
    Relation found = catalog.find(name).orElseThrow(() -> Kind.TABLE.missing(name, ""));
    if (found instanceof TableSnapshot table) {
      return table;
    }
    throw ErrorCode.WRONG_OBJECT_TYPE.exception(
        "\"%s\" is a view, which holds no rows of its own; write to a table".formatted(name));
  }

  public void createTable(QualifiedName name, List<ColumnDefinition> columns, OnConflict conflict) {
    create(name, columns, conflict, load -> {});
  }

  /**
   * Creates a table that holds the stream's rows from the moment it is visible, and returns their
   * number. If the name is taken and that is ignored, returns 0. The caller closes the stream.
   */
  public long createTableAs(
      QualifiedName name,
      List<ColumnDefinition> columns,
      OnConflict conflict,
      BatchStream rows,
      WorkerPool workers,
      Cancellation cancellation) {
    return create(
        name, columns, conflict, load -> Appender.drain(rows, load, workers, cancellation));
  }

  public void createView(View view, OnConflict conflict) {
    checkColumns(view.name(), view.columns());
    define(view, conflict);
  }

  public void dropTable(QualifiedName name, boolean ifExists) {
    drop(name, Kind.TABLE, ifExists);
  }

  public void dropView(QualifiedName name, boolean ifExists) {
    drop(name, Kind.VIEW, ifExists);
  }

  /**
   * Adds rows after the table's latest ones, and returns their number. The caller closes the
   * stream, whose columns are the table's.
   *
   * @param table any snapshot of the table; the append fails if it has since been dropped or
   *     replaced
   */
  public long append(
      TableSnapshot table, BatchStream rows, WorkerPool workers, Cancellation cancellation) {
    return extend(table, load -> Appender.drain(rows, load, workers, cancellation));
  }

  /**
   * Appends a file of delimited text, as {@link #append} does a stream.
   *
   * @param columns the columns that the file's fields fill, or none for all of them in order
   * @param options by name, in any case; values come without their quotes, and an option given bare
   *     ({@code HEADER}) has the value {@code true}
   */
  public long copyFrom(
      TableSnapshot table,
      List<String> columns,
      Path file,
      Map<String, String> options,
      WorkerPool workers,
      Cancellation cancellation) {
    CsvFormat format = CsvFormat.of(options);
    return extend(
        table,
        load -> {
          try (FileInput input = new FileInput(file)) {
            CsvLoader.load(input, format, columns, load, workers, cancellation);
          }
        });
  }

  /**
   * Removes rows, and returns their number. The caller closes the stream. Fails with 40001 if
   * another statement has removed one of them since the snapshot.
   *
   * @param rowIds one column of distinct ids, read from this snapshot of the table
   */
  public long delete(TableSnapshot snapshot, BatchStream rowIds) {
    RowIdSet rows = RowIdSet.of(rowIds);
    if (rows.size() > 0) {
      synchronized (latest(snapshot).identity()) {
        publishRows(latest(snapshot).minus(rows, (StoredTable) snapshot));
      }
    }
    return rows.size();
  }

  /** Drops everything and gives its memory back. */
  @Override
  public synchronized void close() {
    closed = true;
    catalog.relations().forEach(Storage::release);
    catalog = catalog.cleared();
  }

  private long create(
      QualifiedName name,
      List<ColumnDefinition> columns,
      OnConflict conflict,
      Consumer<Load> fill) {
    checkColumns(name, columns);
    if (!mayDefine(name, Kind.TABLE, conflict)) {
      return 0;
    }
    StoredTable empty = StoredTable.empty(name, columns, space);
    boolean defined = false;
    try (Load load = empty.startLoad()) {
      fill.accept(load);
      StoredTable filled = empty.plus(load.finish());
      defined = define(filled, conflict);
      return defined ? filled.rowCount() : 0;
    } finally {
      if (!defined) {
        empty.release();
      }
    }
  }

  private long extend(TableSnapshot snapshot, Consumer<Load> fill) {
    StoredTable table = latest(snapshot);
    try (Load load = table.startLoad()) {
      fill.accept(load);
      List<StoredGroup> groups = load.finish();
      // Writers of one table take turns here; its readers and other tables' writers do not wait.
      synchronized (table.identity()) {
        StoredTable before = latest(table);
        StoredTable after = before.plus(groups);
        publishRows(after);
        return after.rowCount() - before.rowCount();
      }
    }
  }

  private synchronized void publishRows(StoredTable table) {
    latest(table); // Fails if a DROP came while the new version was being made.
    catalog = catalog.withRowsOf(table);
  }

  private StoredTable latest(TableSnapshot snapshot) {
    Relation found = catalog.find(snapshot.name()).orElse(null);
    requireOpen();
    if (found instanceof StoredTable latest
        && snapshot instanceof StoredTable earlier
        && latest.identity() == earlier.identity()) {
      return latest;
    }
    throw ErrorCode.UNDEFINED_TABLE.exception(
        "Table \"%s\" was dropped or replaced while the statement ran, so it changed nothing"
            .formatted(snapshot.name()));
  }

  private synchronized boolean define(Relation relation, OnConflict conflict) {
    if (!mayDefine(relation.name(), Kind.of(relation), conflict)) {
      return false;
    }
    Relation replaced = catalog.find(relation.name()).orElse(null);
    catalog = catalog.with(relation);
    release(replaced);
    return true;
  }

  private boolean mayDefine(QualifiedName name, Kind kind, OnConflict conflict) {
    requireOpen();
    requireSchema(name);
    Relation existing = catalog.find(name).orElse(null);
    if (existing == null) {
      return true;
    }
    return switch (conflict) {
      case IGNORE -> false;
      case REPLACE -> {
        kind.require(existing);
        yield true;
      }
      case FAIL ->
          throw ErrorCode.DUPLICATE_TABLE.exception(
              "A %s named \"%s\" already exists; choose another name, or use OR REPLACE or IF NOT EXISTS"
                  .formatted(Kind.of(existing).word, existing.name()));
    };
  }

  private synchronized void drop(QualifiedName name, Kind kind, boolean ifExists) {
    requireOpen();
    Relation existing = catalog.find(name).orElse(null);
    if (existing != null) {
      kind.require(existing);
      catalog = catalog.without(name);
      release(existing);
    } else if (!ifExists) {
      requireSchema(name);
      throw kind.missing(name, ", or use IF EXISTS");
    }
  }

  private static void release(@Nullable Relation relation) {
    if (relation instanceof StoredTable table) {
      table.release();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw ErrorCode.CONNECTION_CLOSED.exception("The database is closed; connect again");
    }
  }

  private static void requireSchema(QualifiedName name) {
    if (!name.schema().equalsIgnoreCase(QualifiedName.DEFAULT_SCHEMA)) {
      throw ErrorCode.UNDEFINED_SCHEMA.exception(
          "Schema \"%s\" does not exist; the only schema is \"%s\""
              .formatted(name.schema(), QualifiedName.DEFAULT_SCHEMA));
    }
  }

  private static void checkColumns(QualifiedName name, List<ColumnDefinition> columns) {
    if (columns.isEmpty()) {
      throw ErrorCode.SYNTAX_ERROR.exception("\"%s\" needs at least one column".formatted(name));
    }
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (ColumnDefinition column : columns) {
      if (!seen.add(column.name())) {
        throw ErrorCode.DUPLICATE_COLUMN.exception(
            "Column \"%s\" appears twice in \"%s\"; give each column a name of its own"
                .formatted(column.name(), name));
      }
    }
  }

  private enum Kind {
    TABLE("table"),
    VIEW("view");

    private final String word;

    Kind(String word) {
      this.word = word;
    }

    static Kind of(Relation relation) {
      return relation instanceof View ? VIEW : TABLE;
    }

    void require(Relation relation) {
      Kind actual = of(relation);
      if (actual != this) {
        throw ErrorCode.WRONG_OBJECT_TYPE.exception(
            "\"%s\" is a %s, not a %s; DROP %s removes it"
                .formatted(relation.name(), actual.word, word, actual.name()));
      }
    }

    BasaltException missing(QualifiedName name, String otherRemedy) {
      return ErrorCode.UNDEFINED_TABLE.exception(
          "There is no %s named \"%s\"; check the name%s".formatted(word, name, otherRemedy));
    }
  }
}
