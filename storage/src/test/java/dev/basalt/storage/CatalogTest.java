package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import java.util.List;
import org.junit.jupiter.api.Test;

class CatalogTest extends Fixture {
  private static final List<ColumnDefinition> COLUMNS = List.of(ID, NOTE);
  private static final View VIEW = new View(QualifiedName.of("v"), List.of(ID), "SELECT 1");
  private static final List<List<Object>> ROWS = List.of(row(1L, "a"), row(2L, null));

  private void createTable(
      QualifiedName name, List<ColumnDefinition> columns, OnConflict conflict) {
    define(edit -> edit.createTable(new TableDefinition(name, columns, List.of()), conflict));
  }

  private long createAs(OnConflict conflict, List<List<Object>> rows, Runnable atEnd) {
    return write(
        edit ->
            edit.createTable(new TableDefinition(NAME, COLUMNS, List.of()), conflict)
                ? edit.append(NAME, stream(COLUMNS, rows, atEnd))
                : 0);
  }

  @Test
  void findsNamesInAnyCaseAndKeepsTheirSpelling() {
    define(edit -> edit.createSchema("Shop", false));
    createTable(new QualifiedName("SHOP", "Staff"), COLUMNS, OnConflict.FAIL);
    assertThat(workspace.catalog().find(new QualifiedName("shop", "sTAFF")).orElseThrow().name())
        .hasToString("Shop.Staff");
    assertFails(
        "42P07", () -> createTable(new QualifiedName("shop", "STAFF"), COLUMNS, OnConflict.FAIL));
    assertFails("42P06", () -> define(edit -> edit.createSchema("shop", false)));
    assertFails("2BP01", () -> define(edit -> edit.dropSchema("shop", false, false)));
    define(edit -> edit.dropSchema("shop", false, true));
    assertThat(workspace.catalog().schemas()).containsExactly("main");
    assertThat(workspace.catalog().relations()).isEmpty();
  }

  @Test
  void leavesOldSnapshotsAlone() {
    createAs(OnConflict.FAIL, ROWS, () -> {});
    CatalogSnapshot before = workspace.catalog();
    TableSnapshot old = table();
    append(ROWS);
    assertThat(workspace.catalog().schemaVersion()).isEqualTo(before.schemaVersion());
    assertThat(table().dataVersion()).isNotEqualTo(old.dataVersion());
    define(edit -> edit.dropTable(NAME, false));
    assertThat(workspace.catalog().schemaVersion()).isNotEqualTo(before.schemaVersion());
    assertThat(workspace.catalog().relations()).isEmpty();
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
    define(edit -> edit.createView(VIEW, OnConflict.FAIL));
    View other = new View(VIEW.name(), List.of(ID), "SELECT 2");
    define(edit -> edit.createView(other, OnConflict.IGNORE));
    assertThat(workspace.catalog().find(VIEW.name())).contains(VIEW);
    define(edit -> edit.createView(other, OnConflict.REPLACE));
    assertThat(workspace.catalog().relations()).containsExactly(table(), other);
  }

  @Test
  void keepsTablesAndViewsApart() {
    create(ID);
    define(edit -> edit.createView(VIEW, OnConflict.FAIL));
    assertFails("42809", () -> define(edit -> edit.dropView(NAME, true)))
        .hasMessageContaining("DROP TABLE");
    assertFails("42809", () -> define(edit -> edit.dropTable(VIEW.name(), false)));
    assertFails("42809", () -> createTable(VIEW.name(), COLUMNS, OnConflict.REPLACE));
    assertFails("42809", () -> write(edit -> edit.truncate(VIEW.name())));
    assertFails("42P07", () -> createTable(VIEW.name(), COLUMNS, OnConflict.FAIL));
    define(edit -> edit.dropView(VIEW.name(), false));
    assertThat(workspace.catalog().relations()).containsExactly(table());
  }

  @Test
  void refusesBadDefinitionsAndUnknownNames() {
    long version = workspace.catalog().schemaVersion();
    List<ColumnDefinition> twice = List.of(ID, new ColumnDefinition("ID", DataType.DATE, true));
    assertFails("42701", () -> createTable(NAME, twice, OnConflict.FAIL));
    assertFails(
        "42701", () -> define(edit -> edit.createView(new View(NAME, twice, ""), OnConflict.FAIL)));
    assertFails("42601", () -> createTable(NAME, List.of(), OnConflict.FAIL));
    QualifiedName elsewhere = new QualifiedName("other", "t");
    assertFails("3F000", () -> createTable(elsewhere, COLUMNS, OnConflict.IGNORE));
    assertFails("3F000", () -> define(edit -> edit.dropTable(elsewhere, false)));
    assertFails("42P01", () -> define(edit -> edit.dropTable(NAME, false)));
    assertFails("42P01", () -> define(edit -> edit.dropView(NAME, false)));
    assertFails("42P01", () -> write(edit -> edit.truncate(NAME)));
    define(edit -> edit.dropTable(NAME, true));
    define(edit -> edit.dropView(elsewhere, true));
    assertThat(workspace.catalog().schemaVersion()).isEqualTo(version);
  }

  @Test
  void showsAFilledTableOnlyWhenItIsWhole() {
    createAs(OnConflict.FAIL, ROWS, () -> assertThat(workspace.catalog().find(NAME)).isEmpty());
    long used = budget.used();
    assertFails("23502", () -> createAs(OnConflict.REPLACE, List.of(row(null, "x")), () -> {}));
    assertThat(rows(table())).isEqualTo(ROWS);
    assertThat(budget.used()).isEqualTo(used);
  }

  @Test
  void losesARaceForANameCleanly() {
    assertFails("40001", () -> createAs(OnConflict.FAIL, ROWS, () -> create(ID)));
    assertThat(table().columns()).containsExactly(ID);
    assertThat(budget.used()).isZero();
  }

  @Test
  void refusesChangesOnceClosed() {
    create(ID, NOTE);
    BatchStream rows = stream(COLUMNS, ROWS, () -> storage.close(work));
    assertFails("08003", () -> write(edit -> edit.append(NAME, rows)));
    assertFails("08003", () -> create(ID));
  }

  @Test
  void givesAKeyANameThatNoOtherTableHasInAnyCase() {
    List<Index> indexes =
        List.of(
            new Index("T_PKEY", Index.Kind.PLAIN_INDEX, List.of(0)),
            new Index("t_Pkey1", Index.Kind.PLAIN_INDEX, List.of(0)));
    TableDefinition other = new TableDefinition(QualifiedName.of("other"), List.of(ID), indexes);
    define(edit -> edit.createTable(other, OnConflict.FAIL));
    write(edit -> Ledger.createLedger(edit, "t"));
    assertThat(table().indexes()).extracting(Index::name).containsExactly("t_pkey2");
  }
}
