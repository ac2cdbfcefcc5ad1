package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the metadata says of schemas, keys, origins and limits. */
class CatalogMetaDataTest extends JdbcTestBase {
  private DatabaseMetaData metadata;

  @BeforeEach
  void create() throws SQLException {
    metadata = connection.getMetaData();
    statement.execute(
        """
        CREATE SCHEMA Shop;
        CREATE TABLE shop.a_b (z INTEGER, a BIGINT, code VARCHAR DEFAULT 'it''s' UNIQUE, PRIMARY KEY (z, a));
        CREATE INDEX by_code ON shop.a_b (code, a);
        CREATE TABLE shop.aXb (id INTEGER PRIMARY KEY);
        CREATE TABLE a_b (loose INTEGER UNIQUE);
        CREATE TEMPORARY TABLE scratch (n INTEGER)
        """);
  }

  @Test
  void listsSchemasAndTemporaryTables() throws SQLException {
    assertThat(rows(metadata.getSchemas(), "TABLE_SCHEM")).containsExactly("Shop", "main", "temp");
    assertThat(rows(metadata.getTableTypes())).containsExactly("LOCAL TEMPORARY", "TABLE", "VIEW");
    assertThat(
            rows(
                metadata.getTables(null, null, "%", null),
                "TABLE_TYPE",
                "TABLE_SCHEM",
                "TABLE_NAME"))
        .containsExactly(
            "LOCAL TEMPORARY|temp|scratch", "TABLE|Shop|aXb", "TABLE|Shop|a_b", "TABLE|main|a_b");
  }

  @Test
  void setSchemaDecidesWhatANameMeans() throws SQLException {
    PreparedStatement query = connection.prepareStatement("SELECT * FROM a_b");
    assertThat(query.getMetaData().getColumnCount()).isOne();
    connection.setSchema("SHOP");
    assertThat(connection.getSchema()).isEqualTo("Shop");
    assertThat(rows("SELECT current_schema()")).containsExactly("Shop");
    assertThat(query.executeQuery().getMetaData().getColumnCount()).isEqualTo(3);
    assertFails("3F000", () -> connection.setSchema("nope"));
    statement.execute("USE main");
    assertThat(connection.getSchema()).isEqualTo("main");
  }

  @Test
  void listsDefaultsKeysAndIndexes() throws SQLException {
    assertThat(rows(metadata.getColumns(null, "shop", "a\\_b", null), "COLUMN_DEF", "IS_NULLABLE"))
        .containsExactly("null|NO", "null|NO", "'it''s'|YES");
    assertThat(
            rows(metadata.getPrimaryKeys(null, "shop", "A_B"), "COLUMN_NAME", "KEY_SEQ", "PK_NAME"))
        .containsExactly("a|2|a_b_pkey", "z|1|a_b_pkey");
    assertThat(rows(metadata.getPrimaryKeys(null, "main", "a_b"))).isEmpty();
    assertThat(
            rows(
                metadata.getIndexInfo(null, "shop", "a_b", false, true),
                "NON_UNIQUE",
                "INDEX_NAME",
                "ORDINAL_POSITION",
                "COLUMN_NAME"))
        .containsExactly(
            "false|a_b_code_key|1|code",
            "false|a_b_pkey|1|z",
            "false|a_b_pkey|2|a",
            "true|by_code|1|code",
            "true|by_code|2|a");
    assertThat(rows(metadata.getIndexInfo(null, "shop", "a_b", true, true))).hasSize(3);
  }

  private List<String> identifier(String schema, boolean nullable) throws SQLException {
    return rows(
        metadata.getBestRowIdentifier(
            null, schema, "a_b", DatabaseMetaData.bestRowSession, nullable),
        "COLUMN_NAME",
        "TYPE_NAME");
  }

  @Test
  void theBestRowIdentifierIsThePrimaryKeyOrElseAnotherKey() throws SQLException {
    assertThat(identifier("shop", true)).containsExactly("z|INTEGER", "a|BIGINT");
    assertThat(identifier("main", true)).containsExactly("loose|INTEGER");
    assertThat(identifier("main", false)).isEmpty();
  }

  private List<String> origins(String sql) throws SQLException {
    List<String> origins = new ArrayList<>();
    ResultSetMetaData prepared = connection.prepareStatement(sql).getMetaData();
    ResultSetMetaData run = statement.executeQuery(sql).getMetaData();
    for (int column = 1; column <= run.getColumnCount(); column++) {
      assertThat(prepared.getTableName(column)).isEqualTo(run.getTableName(column));
      origins.add(run.getSchemaName(column) + "." + run.getTableName(column));
    }
    return origins;
  }

  @Test
  void aResultsColumnNamesItsTableIfItHasOne() throws SQLException {
    statement.execute("CREATE VIEW v AS SELECT code FROM shop.a_b");
    assertThat(origins("FROM v")).containsExactly("Shop.a_b");
    assertThat(origins("SELECT id AS x, n, n + 1 FROM shop.axb JOIN scratch ON id = n WHERE 1 = 0"))
        .containsExactly("Shop.aXb", "temp.scratch", ".");
    assertThat(
            origins(
                "WITH w AS (FROM a_b) SELECT a.loose, count(*) FROM w a, w b GROUP BY 1 ORDER BY 2"))
        .containsExactly("main.a_b", ".");
    assertThat(origins("SELECT n FROM scratch UNION ALL SELECT loose FROM a_b"))
        .containsExactly(".");
  }

  @Test
  void listsEveryKindOfFunctionAndItsArguments() throws SQLException {
    assertThat(rows(metadata.getFunctions(null, null, null), "FUNCTION_NAME", "FUNCTION_TYPE"))
        .contains("upper|1", "sum|1", "row_number|1", "unnest|2")
        .doesNotHaveDuplicates();
    assertThat(
            rows(
                metadata.getFunctionColumns(null, null, "ltrim", null),
                "ORDINAL_POSITION",
                "COLUMN_TYPE",
                "DATA_TYPE",
                "REMARKS"))
        .containsExactly("0|4|12|null", "1|1|12|null", "2|1|12|Optional");
    assertThat(
            rows(
                metadata.getFunctionColumns(null, null, "map\\_keys", "argument%"),
                "TYPE_NAME",
                "DATA_TYPE"))
        .containsExactly("MAP(K, V)|" + Types.OTHER);
  }

  private void assertLimit(int limit, IntFunction<String> statementOfSize) throws SQLException {
    statement.execute(statementOfSize.apply(limit));
    assertThatThrownBy(() -> statement.execute(statementOfSize.apply(limit + 1)))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).startsWith("54"));
  }

  private static String listOf(int count, String item) {
    return IntStream.range(0, count).mapToObj(item::formatted).collect(Collectors.joining(", "));
  }

  @Test
  void theStatedLimitsAreTheRealOnes() throws SQLException {
    assertLimit(
        metadata.getMaxTableNameLength(), size -> "CREATE TABLE " + "t".repeat(size) + " (n INT)");
    assertLimit(metadata.getMaxSchemaNameLength(), size -> "CREATE SCHEMA " + "s".repeat(size));
    assertLimit(metadata.getMaxColumnNameLength(), size -> "SELECT 1 AS " + "c".repeat(size));
    assertLimit(
        metadata.getMaxColumnsInTable(),
        size -> "CREATE TABLE w" + size + " (" + listOf(size, "c%s INT") + ")");
    assertLimit(metadata.getMaxStatementLength(), size -> "SELECT 1" + " ".repeat(size - 8));
    assertFails(
        "54000", () -> rows("SELECT " + listOf(metadata.getMaxColumnsInSelect() + 1, "%s")));
    assertFails(
        "54001",
        () -> rows("SELECT 1 FROM " + listOf(metadata.getMaxTablesInSelect() + 1, "a_b t%s")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          supportsAlterTableWithAddColumn | ALTER TABLE a_b ADD COLUMN more INTEGER
          supportsAlterTableWithDropColumn | ALTER TABLE scratch ADD m INTEGER; ALTER TABLE scratch DROP COLUMN n
          supportsSchemasInIndexDefinitions | CREATE INDEX i ON shop.axb (id)
          supportsSchemasInPrivilegeDefinitions | GRANT SELECT ON shop.axb TO somebody
          supportsCatalogsInDataManipulation | SELECT * FROM memory.shop.axb
          supportsSelectForUpdate | SELECT * FROM a_b FOR UPDATE
          supportsPositionedDelete | DELETE FROM a_b WHERE CURRENT OF c
          supportsStoredProcedures | {call refresh()}
          supportsIntegrityEnhancementFacility | CREATE TABLE child (id INTEGER REFERENCES shop.axb (id) CHECK (id > 0))
          supportsGroupByUnrelated | SELECT count(*) FROM a_b GROUP BY loose
          supportsOrderByUnrelated | SELECT z FROM shop.a_b ORDER BY a + 1
          supportsCorrelatedSubqueries | SELECT (SELECT max(n) FROM scratch WHERE n < loose) FROM a_b
          supportsMixedCaseQuotedIdentifiers | CREATE TABLE cases ("a" INTEGER, "A" INTEGER)
          supportsMultipleResultSets | SELECT 1; SELECT 2
          """)
  void aFlagSaysWhetherItsStatementRuns(String flag, String sql)
      throws ReflectiveOperationException {
    Throwable failure = catchThrowable(() -> statement.execute(sql));
    assertThat(DatabaseMetaData.class.getMethod(flag).invoke(metadata))
        .as("%s", failure)
        .isEqualTo(failure == null);
  }

  @Test
  void quotedNamesAndLiteralsMeanThemselves() throws SQLException {
    for (String name : List.of("plain", "select", "a \"b\"; --", "é")) {
      ResultSet result =
          row(
              "SELECT %2$s FROM (SELECT %s) t(%s)"
                  .formatted(
                      statement.enquoteLiteral("'" + name),
                      statement.enquoteIdentifier(name, false)));
      assertThat(result.getString(name)).isEqualTo("'" + name);
    }
  }

  @Test
  void listsInformationSchemaWhenItIsNamed() throws SQLException {
    assertThat(rows(metadata.getTables(null, "INFORMATION\\_SCHEMA", "t%", null), "TABLE_NAME"))
        .containsExactly("table_constraints", "tables", "triggers");
    assertThat(
            rows(metadata.getColumns(null, "information_schema", "tables", "%name"), "COLUMN_NAME"))
        .startsWith("table_name");
    assertThat(rows(metadata.getTables(null, "%", "tables", null))).isEmpty();
  }
}
