package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.disk.Folder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Tables of a key and a note, and statements on them, for tests that compare with a model. */
abstract class Ledger extends Fixture {
  private static final List<ColumnDefinition> COLUMNS = List.of(ID, NOTE);

  /** Closes the present database, and opens the folder's in its place. */
  void open(Folder folder) {
    storage.close(work);
    storage = Storage.open(folder, false, budget, directory, work);
    workspace = storage.connect();
  }

  /** What another process would find in the folder. */
  Map<String, Map<Long, String>> contentsOf(FaultyFolder folder, boolean readOnly) {
    Storage other = Storage.open(folder, readOnly, new MemoryBudget(1 << 30), directory, work);
    try {
      return contents(other.connect());
    } finally {
      other.close(work);
      assertThat(folder.openHandles()).isZero();
    }
  }

  static Map<String, Map<Long, String>> contents(Workspace reader) {
    try (Lease lease = reader.read()) {
      return contents(lease.catalog());
    }
  }

  static Map<String, Map<Long, String>> contents(CatalogSnapshot catalog) {
    Map<String, Map<Long, String>> tables = new TreeMap<>();
    for (Relation relation : catalog.relations()) {
      Map<Long, String> notes = new HashMap<>();
      for (List<Object> row : liveRows((TableSnapshot) relation).values()) {
        assertThat(notes.put((Long) row.get(0), (String) row.get(1))).isNull();
      }
      tables.put(relation.name().name(), notes);
    }
    return tables;
  }

  /** By row id. */
  static Map<Long, List<Object>> liveRows(TableSnapshot table) {
    Map<Long, List<Object>> live = new LinkedHashMap<>();
    List<DataType> types = table.columns().stream().map(ColumnDefinition::type).toList();
    Vector[] vectors = Vector.of(types);
    for (RowGroup group : table.rowGroups()) {
      for (int column = 0; column < vectors.length; column++) {
        group.segments().get(column).read(0, group.rowCount(), vectors[column], new Scratch());
      }
      List<List<Object>> rows = rows(types, vectors);
      for (int row = 0; row < rows.size(); row++) {
        if (group.deleted() == null || !group.deleted().get(row)) {
          live.put(group.firstRowId() + row, rows.get(row));
        }
      }
    }
    assertThat(table.rowCount()).isEqualTo(live.size());
    return live;
  }

  static long createLedger(Edit edit, String table) {
    Index key = new Index("", Index.Kind.PRIMARY_KEY, List.of(0));
    edit.createTable(
        new TableDefinition(QualifiedName.of(table), COLUMNS, List.of(key)), OnConflict.REPLACE);
    return 0;
  }

  static long insert(Edit edit, String table, Map<Long, String> notes) {
    List<List<Object>> rows = new ArrayList<>();
    notes.forEach((id, note) -> rows.add(row(id, note)));
    return edit.append(QualifiedName.of(table), stream(COLUMNS, rows, () -> {}));
  }

  /** Gives the chosen rows a new note or, with null, deletes them. */
  static long update(Edit edit, String table, Predicate<Long> chosen, String note) {
    QualifiedName name = QualifiedName.of(table);
    List<List<Object>> changes = new ArrayList<>();
    liveRows((TableSnapshot) edit.catalog().find(name).orElseThrow())
        .forEach(
            (rowId, row) -> {
              if (chosen.test((Long) row.get(0))) {
                changes.add(row(rowId, note != null, row.get(0), note));
              }
            });
    ColumnDefinition adds = new ColumnDefinition("adds", DataType.BOOLEAN, false);
    return edit.change(name, stream(List.of(ID, adds, ID, NOTE), changes, () -> {}), true);
  }

  /** Text that no encoding shrinks much. */
  static Map<Long, String> notes(long from, long to, int length) {
    Map<Long, String> notes = new LinkedHashMap<>();
    Random random = new Random(from);
    for (long id = from; id < to; id++) {
      StringBuilder note = new StringBuilder();
      random.ints(length, ' ', '~').forEach(note::appendCodePoint);
      notes.put(id, note.toString());
    }
    return notes;
  }
}
