package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import java.util.List;
import org.junit.jupiter.api.Test;

class CatalogTest extends Fixture {
  private static final List<ColumnDefinition> COLUMNS = List.of(ID, NOTE);
  private static final View VIEW = new View(QualifiedName.of("v"), List.of(ID), "SELECT 1");
  private static final List<List<Object>> ROWS = List.of(row(1L, "a"), row(2L, null));

  private long createAs(OnConflict conflict, List<List<Object>> rows, Runnable atEnd) {
    return storage.createTableAs(
        NAME, COLUMNS, conflict, stream(COLUMNS, rows, atEnd), workers, cancellation);
  }

  @Test
  void findsNamesInAnyCaseAndKeepsTheirSpelling() {
    storage.createTable(QualifiedName.of("Staff"), COLUMNS, OnConflict.FAIL);
    assertThat(storage.table(new QualifiedName("MAIN", "sTAFF")).name().name()).isEqualTo("Staff");
    assertFails(
        "42P07", () -> storage.createTable(QualifiedName.of("STAFF"), COLUMNS, OnConflict.FAIL));
  }

  @Test
  void leavesOldSnapshotsAlone() {
    createAs(OnConflict.FAIL, ROWS, () -> {});
    CatalogSnapshot before = storage.snapshot();
    TableSnapshot old = table();
    append(ROWS);
    assertThat(storage.snapshot().schemaVersion()).isEqualTo(before.schemaVersion());
    assertThat(table().dataVersion()).isNotEqualTo(old.dataVersion());

    storage.dropTable(NAME, false);
    assertThat(storage.snapshot().schemaVersion()).isNotEqualTo(before.schemaVersion());
    assertThat(storage.snapshot().relations()).isEmpty();
    assertThat(budget.used()).isZero();
    assertThat(before.find(NAME)).containsSame(old);
    assertThat(rows(old)).isEqualTo(ROWS);
  }

  @Test
  void ignoresOrReplacesWhatExists() {
    assertThat(createAs(OnConflict.FAIL, ROWS, () -> {})).isEqualTo(2);
    assertThat(createAs(OnConflict.IGNORE, List.of(row(3L, "c")), () -> {})).isZero();
    assertThat(rows(table())).isEqualTo(ROWS);
    assertThat(createAs(OnConflict.REPLACE, List.of(row(3L, "c")), () -> {})).isEqualTo(1);
    assertThat(rows(table())).containsExactly(row(3L, "c"));

    storage.createView(VIEW, OnConflict.FAIL);
    View other = new View(VIEW.name(), List.of(ID), "SELECT 2");
    storage.createView(other, OnConflict.IGNORE);
    assertThat(storage.snapshot().find(VIEW.name())).contains(VIEW);
    storage.createView(other, OnConflict.REPLACE);
    assertThat(storage.snapshot().relations()).containsExactly(table(), other);
  }

  @Test
  void keepsTablesAndViewsApart() {
    create(ID);
    storage.createView(VIEW, OnConflict.FAIL);
    assertFails("42809", () -> storage.dropView(NAME, true)).hasMessageContaining("DROP TABLE");
    assertFails("42809", () -> storage.dropTable(VIEW.name(), false));
    assertFails("42809", () -> storage.createTable(VIEW.name(), COLUMNS, OnConflict.REPLACE));
    assertFails("42809", () -> storage.table(VIEW.name()));
    assertFails("42P07", () -> storage.createTable(VIEW.name(), COLUMNS, OnConflict.FAIL));
    storage.dropView(VIEW.name(), false);
    assertThat(storage.snapshot().relations()).containsExactly(table());
  }

  @Test
  void refusesBadDefinitionsAndUnknownNames() {
    List<ColumnDefinition> twice = List.of(ID, new ColumnDefinition("ID", DataType.DATE, true));
    assertFails("42701", () -> storage.createTable(NAME, twice, OnConflict.FAIL));
    assertFails("42701", () -> storage.createView(new View(NAME, twice, ""), OnConflict.FAIL));
    assertFails("42601", () -> storage.createTable(NAME, List.of(), OnConflict.FAIL));
    QualifiedName elsewhere = new QualifiedName("other", "t");
    assertFails("3F000", () -> storage.createTable(elsewhere, COLUMNS, OnConflict.IGNORE));
    assertFails("3F000", () -> storage.dropTable(elsewhere, false));
    assertFails("42P01", () -> storage.dropTable(NAME, false));
    assertFails("42P01", () -> storage.dropView(NAME, false));
    assertFails("42P01", this::table);
    storage.dropTable(NAME, true);
    storage.dropView(elsewhere, true);
    assertThat(storage.snapshot().schemaVersion()).isZero();
  }

  @Test
  void showsAFilledTableOnlyWhenItIsWhole() {
    createAs(OnConflict.FAIL, ROWS, () -> assertThat(storage.snapshot().find(NAME)).isEmpty());
    long used = budget.used();
    assertFails("23502", () -> createAs(OnConflict.REPLACE, List.of(row(null, "x")), () -> {}));
    assertThat(rows(table())).isEqualTo(ROWS);
    assertThat(budget.used()).isEqualTo(used);
  }

  @Test
  void losesARaceForANameCleanly() {
    assertFails("42P07", () -> createAs(OnConflict.FAIL, ROWS, () -> create(ID)));
    assertThat(table().columns()).containsExactly(ID);
    assertThat(budget.used()).isZero();
  }

  @Test
  void refusesChangesOnceClosed() {
    TableSnapshot table = create(ID, NOTE);
    BatchStream rows = stream(COLUMNS, ROWS, storage::close);
    assertFails("08003", () -> storage.append(table, rows, workers, cancellation));
    assertFails("08003", () -> create(ID));
  }
}
