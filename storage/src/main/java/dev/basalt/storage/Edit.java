package dev.basalt.storage;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.View;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.catalog.Relations;
import dev.basalt.storage.catalog.Schemas;
import dev.basalt.storage.catalog.Snapshot;
import dev.basalt.storage.catalog.TableRules;
import dev.basalt.storage.table.Alteration;
import dev.basalt.storage.table.Load;
import dev.basalt.storage.table.RowEdits;
import dev.basalt.storage.table.RowIdSet;
import dev.basalt.storage.table.Space;
import dev.basalt.storage.table.StoredTable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The changes of one statement, which take effect together or not at all. For one thread. The
 * caller closes every stream that it passes.
 */
public final class Edit {
  private final Storage storage;
  private final Transaction transaction;
  private final Work work;
  private final Runnable requireWritable;
  private Snapshot state;

  Edit(Storage storage, Transaction transaction, Work work, Runnable requireWritable) {
    this.storage = storage;
    this.transaction = transaction;
    this.work = work;
    this.requireWritable = requireWritable;
    this.state = transaction.state();
  }

  /** With the changes so far. Its rows may be read until the statement ends. */
  public CatalogSnapshot catalog() {
    return state;
  }

  Snapshot state() {
    return state;
  }

  public void createSchema(String name, boolean ifNotExists) {
    QualifiedName shared = QualifiedName.of(name);
    put(shared, Schemas.create(partToChange(shared), name, ifNotExists));
  }

  public void dropSchema(String name, boolean ifExists, boolean cascade) {
    QualifiedName shared = QualifiedName.of(name);
    put(shared, Schemas.drop(partToChange(shared), name, ifExists, cascade));
  }

  /** Returns false if the name is taken and that is ignored. An unnamed index is given a name. */
  public boolean createTable(TableDefinition table, OnConflict conflict) {
    Catalog part = partToChange(table.name());
    if (!Relations.mayCreate(part, table.name(), Relations.Kind.TABLE, conflict)) {
      return false;
    }
    put(
        table.name(),
        part.with(StoredTable.of(TableRules.complete(table, part), List.of(), RowIdSet.EMPTY)));
    return true;
  }

  public void createView(View view, OnConflict conflict) {
    Catalog part = partToChange(view.name());
    QualifiedName name = Schemas.place(part, view.name());
    TableRules.checkColumns(name, view.columns());
    if (Relations.mayCreate(part, name, Relations.Kind.VIEW, conflict)) {
      put(name, part.with(new View(name, view.columns(), view.sql())));
    }
  }

  public void dropTable(QualifiedName name, boolean ifExists) {
    put(name, Relations.drop(partToChange(name), name, Relations.Kind.TABLE, ifExists));
  }

  public void dropView(QualifiedName name, boolean ifExists) {
    put(name, Relations.drop(partToChange(name), name, Relations.Kind.VIEW, ifExists));
  }

  /** Renames a table or view, or moves it to another schema. */
  public void rename(QualifiedName name, QualifiedName newName) {
    put(name, Relations.rename(partToChange(name), name, newName));
  }

  /**
   * Changes a table's columns or indexes, and checks its rows against what is new.
   *
   * @param sources each column's old position, or -1 if its values are fresh
   * @param fresh those columns, with a row for each of the table's, in the order of a scan
   */
  public void alterTable(
      TableDefinition altered, List<Integer> sources, @Nullable BatchStream fresh) {
    QualifiedName name = altered.name();
    Catalog part = partToChange(name);
    StoredTable old = Relations.table(part, name);
    TableDefinition complete =
        TableRules.complete(
            new TableDefinition(old.name(), altered.columns(), altered.indexes()), part);
    put(name, part.with(new Alteration(old, complete, sources, space(name)).run(fresh)));
  }

  /** Adds rows that have all the table's columns, and returns their number. */
  public long append(QualifiedName table, BatchStream rows) {
    return edit(table, edits -> edits.append(rows));
  }

  /** As {@link #append}, for a source that makes whole row groups in parallel. */
  public long load(QualifiedName table, Consumer<Load> fill) {
    return edit(table, edits -> edits.load(fill));
  }

  /** Removes the rows whose ids are the stream's one column, and returns their number. */
  public long delete(QualifiedName table, BatchStream rowIds) {
    return edit(table, edits -> edits.delete(rowIds));
  }

  public long truncate(QualifiedName table) {
    return edit(table, RowEdits::truncate);
  }

  /**
   * Carries out an UPDATE or MERGE, and returns how many changes took effect.
   *
   * @param changes the id of a row to remove or NULL, whether a row is added, and that row
   * @param failOnRepeat whether a second change to one row is an error, rather than skipped
   */
  public long change(QualifiedName table, BatchStream changes, boolean failOnRepeat) {
    return edit(table, edits -> edits.change(changes, failOnRepeat));
  }

  private long edit(QualifiedName name, Function<RowEdits, RowEdits.Result> action) {
    Catalog part = partToChange(name);
    StoredTable table = Relations.table(part, name);
    int floor =
        transaction.base().part(name).find(name) instanceof StoredTable base
                && base.hasShapeOf(table)
            ? base.groups().size()
            : 0;
    RowEdits.Result result = action.apply(new RowEdits(table, floor, space(name)));
    put(name, part.withRowsOf(List.of(result.table())));
    return result.count();
  }

  private Catalog partToChange(QualifiedName name) {
    if (!name.isTemporary()) {
      requireWritable.run();
      transaction.requireWritable();
      storage.makeWritable();
    }
    return state.part(name);
  }

  private void put(QualifiedName name, Catalog part) {
    state = state.withPart(name, part);
  }

  private Space space(QualifiedName name) {
    return storage.space(name.isTemporary(), transaction.pin(), work);
  }
}
