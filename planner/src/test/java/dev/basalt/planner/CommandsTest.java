package dev.basalt.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.check.PlanCheckers;
import dev.basalt.core.ir.json.PlanJson;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CommandsTest {
  private final FakeCatalog catalog =
      new FakeCatalog()
          .define("CREATE TABLE Item (Id INT NOT NULL, price DECIMAL(7,2), note TEXT)");

  @Test
  void createTableKeepsSpellingTypesAndNullability() {
    assertThat(
            catalog.plan(
                "create table if not exists Main.\"A b\" (K bigint not null, v float(24), w char(2));"))
        .isEqualTo(
            new Definition.CreateTable(
                QualifiedName.of("A b"),
                List.of(
                    new ColumnDefinition("K", DataType.BIGINT, false),
                    new ColumnDefinition("v", DataType.REAL, true),
                    new ColumnDefinition("w", DataType.VARCHAR, true)),
                List.of(),
                true,
                false,
                null));
  }

  @Test
  void anInsertGivesEveryColumnInTheTablesOrderAndTypes() {
    Command.Insert insert =
        (Command.Insert) catalog.plan("INSERT INTO item (note, id) SELECT 1, 2.5");
    assertThat(insert.table().name()).isEqualTo("Item");
    assertThat(insert.source().outputs())
        .extracting(output -> output.column().type())
        .containsExactly(DataType.INTEGER, DataType.decimal(7, 2), DataType.VARCHAR);
  }

  @Test
  void copyListsColumnsAndOptions() {
    Copy.From copy =
        (Copy.From)
            catalog.plan(
                "COPY item (NOTE, id) FROM 'it''s.csv' (FORMAT csv, Delimiter '|', HEADER, NULL '', skip 2)");
    assertThat(copy.table()).isEqualTo(QualifiedName.of("item"));
    assertThat(copy.columns()).containsExactly("note", "Id");
    assertThat(copy.path()).isEqualTo(Literal.text("it's.csv"));
    assertThat(copy.options())
        .map(option -> option.name() + "=" + option.value().value())
        .containsExactly("format=csv", "delimiter=|", "header=true", "null=", "skip=2");
    assertThat(catalog.error("COPY item FROM 'f' (HEADER, header false)")).startsWith("42601");
    assertThat(catalog.error("COPY item TO STDOUT")).startsWith("HYC00");
  }

  @Test
  void simpleStatements() {
    assertThat(catalog.plan("SET Memory_Limit = 2GB"))
        .isEqualTo(new Command.SetSetting("memory_limit", "2GB"));
    assertThat(catalog.plan("SET a TO -1")).isEqualTo(new Command.SetSetting("a", "-1"));
    assertThat(catalog.plan("SET a = all, 'B'")).isEqualTo(new Command.SetSetting("a", "all,B"));
    assertThat(catalog.plan("SET a TO DEFAULT")).isEqualTo(new Command.ResetSetting("a"));
    assertThat(catalog.plan("RESET A")).isEqualTo(new Command.ResetSetting("a"));
    assertThat(catalog.plan("SHOW SETTINGS")).isEqualTo(new Command.ShowSettings());
    assertThat(catalog.plan("show storage;")).isEqualTo(new Command.ShowStorage());
    assertThat(catalog.plan("SHUTDOWN")).isEqualTo(new Command.Shutdown());
    assertThat(catalog.plan("DROP VIEW IF EXISTS v"))
        .isEqualTo(new Definition.Drop(Definition.Drop.Kind.VIEW, QualifiedName.of("v"), true));
  }

  @Test
  void transactionsInEverySpelling() {
    Map<Command, List<String>> spellings =
        Map.of(
            new Command.Begin(false),
            List.of(
                "BEGIN",
                "begin work read write;",
                "START TRANSACTION ISOLATION LEVEL READ COMMITTED"),
            new Command.Begin(true),
            List.of(
                "BEGIN TRANSACTION READ ONLY", "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY"),
            new Command.Commit(),
            List.of("COMMIT", "COMMIT WORK AND NO CHAIN", "END TRANSACTION"),
            new Command.Rollback(),
            List.of("ROLLBACK", "ABORT", "ROLLBACK TRANSACTION"),
            new Command.Savepoint("a"),
            List.of("SAVEPOINT A"),
            new Command.RollbackTo("a"),
            List.of("ROLLBACK TO a", "ROLLBACK WORK TO SAVEPOINT \"A\""),
            new Command.Release("savepoint"),
            List.of("RELEASE savepoint", "RELEASE SAVEPOINT savepoint"),
            new Command.Checkpoint(),
            List.of("CHECKPOINT", "FORCE CHECKPOINT", "VACUUM", "VACUUM ANALYZE item"),
            new Command.Backup("it's"),
            List.of("BACKUP TO 'it''s'"));
    spellings.forEach(
        (command, texts) ->
            texts.forEach(sql -> assertThat(catalog.plan(sql)).as(sql).isEqualTo(command)));
    assertThat(catalog.error("BEGIN ISOLATION LEVEL SERIALIZABLE")).startsWith("HYC00");
    assertThat(catalog.error("COMMIT AND CHAIN")).startsWith("HYC00");
    assertThat(catalog.error("BEGIN READ ONLY READ WRITE")).startsWith("42601");
  }

  @Test
  void changesAreCachedAndExplained() {
    Planner planner = new Planner();
    for (String sql :
        List.of(
            "UPDATE item SET price = ? WHERE id = ?",
            "WITH w AS (SELECT 1 AS k) DELETE FROM item USING w WHERE price = ? AND id = ?",
            "MERGE INTO item USING (VALUES (1)) v (k) ON price = ? WHEN NOT MATCHED THEN INSERT (id) VALUES (?)")) {
      Command command = planner.plan(sql, catalog, PlanOptions.defaults());
      assertThat(planner.plan(sql, catalog, PlanOptions.defaults())).isSameAs(command);
      assertThat(command.parameters()).containsExactly(DataType.decimal(7, 2), DataType.INTEGER);
      Command.Explain json = (Command.Explain) catalog.plan("EXPLAIN (FORMAT JSON) " + sql);
      assertThat(PlanJson.read(json.text())).isEqualTo(command.plan());
    }
  }

  @Test
  void explainPrintsThePlanAsTextOrAsJsonThatReadsBack() {
    String sql = "SELECT id FROM item WHERE price > 1";
    assertThat(((Command.Explain) catalog.plan("EXPLAIN (" + sql + ")")).text())
        .contains("Item", "price");
    Command.Explain json = (Command.Explain) catalog.plan("EXPLAIN (FORMAT JSON) " + sql);
    assertThat(PlanJson.read(json.text())).isEqualTo(catalog.query(sql));
  }

  @Test
  void aTreeIsOptimisedWithIdsThatItDoesNotUse() {
    Plan bound =
        catalog.bind("SELECT id, (SELECT count(*) FROM item i WHERE i.id < item.id) FROM item");
    Plan optimized = new Planner().optimize(bound, catalog, PlanOptions.defaults());
    assertThat(PlanCheckers.findFault(bound, PlanCheckers.Stage.DECORRELATED)).isPresent();
    assertThat(PlanCheckers.findFault(optimized, PlanCheckers.Stage.DECORRELATED)).isEmpty();
  }

  @Test
  void aMalformedTreeIsItsMakersFault() {
    Plan mixed =
        catalog.bind("SELECT price FROM item").withRoot(catalog.bind("SELECT id FROM item").root());
    assertThatThrownBy(() -> new Planner().optimize(mixed, catalog, PlanOptions.defaults()))
        .isInstanceOfSatisfying(
            BasaltException.class,
            error -> assertThat(error.code()).isEqualTo(ErrorCode.INVALID_PARAMETER_VALUE));
  }

  @Test
  void errorsGiveTheLineAndTheColumnInCharacters() {
    assertThat(catalog.error("SELECT id,\r\n  '😀', prize\nFROM item"))
        .isEqualTo(
            "42703 There is no column \"prize\"; did you mean \"price\"? (line 2, column 8)");
    assertThat(catalog.error("SELECT id\nFROM item\nWHERE note + 1 > 0"))
        .startsWith("42883")
        .endsWith("(line 3, column 12)");
    assertThat(catalog.error("SELECT 1; SELECT 2")).startsWith("42601 Only one statement");
    assertThat(catalog.error("SELECT \"\u001b[2J\"")).startsWith("42703").doesNotContain("\u001b");
    assertThat(catalog.error("SELECT '\ud800'")).startsWith("22021");
  }

  @Test
  void aCancelledStatementIsNotPlanned() {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel("stop");
    assertThatThrownBy(
            () -> new Planner().plan("SELECT 1", catalog, new PlanOptions(Set.of(), cancellation)))
        .hasMessage("stop");
  }

  @Test
  void theReservedWordsAreThoseThatCannotNameAColumn() {
    assertThat(Planner.reservedWords()).contains("SELECT", "DEFAULT").hasSizeLessThan(80);
    for (String word : Planner.reservedWords()) {
      assertThat(catalog.error("SELECT 1 FROM (VALUES (1)) t (" + word + ")")).startsWith("42601");
    }
  }
}
