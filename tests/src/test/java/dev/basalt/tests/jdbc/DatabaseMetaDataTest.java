package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DatabaseMetaDataTest extends JdbcTestBase {
  private DatabaseMetaData metadata;

  @BeforeEach
  void createRelations() throws SQLException {
    statement.execute("CREATE TABLE a_b (Id INTEGER NOT NULL, price DECIMAL(9,2))");
    statement.execute("CREATE TABLE \"Axb\" (name VARCHAR)");
    statement.execute("CREATE VIEW \"A view\" AS SELECT Id FROM a_b");
    metadata = connection.getMetaData();
  }

  private List<String> tables(String catalog, String schema, String name, String... types)
      throws SQLException {
    return rows(
        metadata.getTables(catalog, schema, name, types.length == 0 ? null : types), "TABLE_NAME");
  }

  @Test
  void listsTablesByPattern() throws SQLException {
    assertThat(
            rows(
                metadata.getTables(null, null, null, null),
                "TABLE_SCHEM",
                "TABLE_NAME",
                "TABLE_TYPE"))
        .containsExactly("main|Axb|TABLE", "main|a_b|TABLE", "main|A view|VIEW");
    assertThat(tables("", "MAIN", "a_b")).containsExactly("Axb", "a_b");
    assertThat(tables(null, "%", "a" + metadata.getSearchStringEscape() + "_b"))
        .containsExactly("a_b");
    assertThat(tables(null, null, "%", "VIEW", "FOREIGN TABLE")).containsExactly("A view");
    assertThat(tables(null, null, "a.b")).isEmpty();
    assertThat(tables(null, "other", "%")).isEmpty();
    assertThat(tables("other", null, "%")).isEmpty();
    assertThat(rows(metadata.getSchemas())).containsExactly("main|null");
  }

  @Test
  void listsFunctions() throws SQLException {
    assertThat(rows(metadata.getFunctions(null, null, "UPP%"), "FUNCTION_NAME"))
        .containsExactly("upper");
    assertThat(rows(metadata.getFunctions(null, "main", "%"))).isEmpty();
  }

  @Test
  void listsColumns() throws SQLException {
    assertThat(
            rows(
                metadata.getColumns(null, null, "a\\_b", null),
                "COLUMN_NAME",
                "DATA_TYPE",
                "TYPE_NAME",
                "COLUMN_SIZE",
                "DECIMAL_DIGITS",
                "IS_NULLABLE",
                "ORDINAL_POSITION"))
        .containsExactly("Id|4|INTEGER|10|0|NO|1", "price|3|DECIMAL|9|2|YES|2");
    assertThat(rows(metadata.getColumns(null, null, null, "ID"), "TABLE_NAME"))
        .containsExactly("A view", "a_b");
  }

  @Test
  void everyListedTypeMakesAColumnOfThatType() throws SQLException {
    ResultSet types = metadata.getTypeInfo();
    List<Integer> codes = new ArrayList<>();
    while (types.next()) {
      codes.add(types.getInt("DATA_TYPE"));
      statement.execute("CREATE OR REPLACE TABLE t (c " + types.getString("TYPE_NAME") + ")");
      assertThat(statement.executeQuery("SELECT c FROM t").getMetaData().getColumnType(1))
          .isEqualTo(types.getInt("DATA_TYPE"));
    }
    assertThat(codes).isSorted().contains(Types.BIGINT, Types.VARCHAR, Types.TIMESTAMP);
  }

  @Test
  void everyMethodAnswers() throws ReflectiveOperationException {
    Map<Class<?>, Object> primitives = Map.of(int.class, 0, boolean.class, false);
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments = Arrays.stream(method.getParameterTypes()).map(primitives::get).toArray();
      assertThat(method.invoke(metadata, arguments)).as(method.getName()).isNotNull();
    }
  }

  @Test
  void resultsHaveTheStandardNumberOfColumns() throws SQLException {
    assertThat(metadata.getTables(null, null, null, null).getMetaData().getColumnCount())
        .isEqualTo(10);
    assertThat(metadata.getColumns(null, null, null, null).getMetaData().getColumnCount())
        .isEqualTo(24);
    assertThat(metadata.getTypeInfo().getMetaData().getColumnCount()).isEqualTo(18);
    assertThat(metadata.getImportedKeys(null, null, "a_b").getMetaData().getColumnCount())
        .isEqualTo(14);
    assertThat(
            metadata.getIndexInfo(null, null, "a_b", false, false).getMetaData().getColumnCount())
        .isEqualTo(13);
  }

  @Test
  void whatItClaimsOfSqlHolds() throws SQLException {
    statement.execute("INSERT INTO main.a_b VALUES (1, NULL), (2, 5)");
    assertThat(metadata.nullsAreSortedHigh()).isTrue();
    assertThat(rows("SELECT id FROM a_b ORDER BY price")).containsExactly("2", "1");
    assertThat(metadata.supportsFullOuterJoins()).isTrue();
    assertThat(rows("SELECT count(*) FROM a_b x FULL JOIN a_b y ON x.id = y.id + 1"))
        .containsExactly("3");
    assertThat(metadata.supportsSubqueriesInQuantifieds()).isTrue();
    assertThat(rows("SELECT id FROM a_b WHERE id >= ALL (SELECT id FROM a_b)"))
        .containsExactly("2");
    assertThat(metadata.supportsLikeEscapeClause()).isTrue();
    assertThat(rows("SELECT 'a%' LIKE 'a!%' ESCAPE '!'")).containsExactly("true");
    assertThat(metadata.getDriverVersion())
        .startsWith(metadata.getDriverMajorVersion() + "." + metadata.getDriverMinorVersion());
  }
}
