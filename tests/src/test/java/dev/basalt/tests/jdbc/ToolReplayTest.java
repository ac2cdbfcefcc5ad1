package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The kinds of calls and SQL that desktop and server tools send. The tools themselves do not run.
 */
class ToolReplayTest extends JdbcTestBase {
  private DatabaseMetaData metadata;

  @BeforeEach
  void fill() throws SQLException {
    metadata = connection.getMetaData();
    statement.execute(
        """
        CREATE TABLE order_lines (id INTEGER NOT NULL, town VARCHAR, amount DECIMAL(9,2), day DATE, placed TIMESTAMP);
        CREATE TABLE orderXlines (other INTEGER);
        INSERT INTO order_lines VALUES
          (1, 'Oslo', 1.50, '2024-01-31', '2024-01-31 23:30:00'),
          (2, 'Oslo', 2.25, '2024-02-01', '2024-02-01 00:30:00'),
          (3, NULL, 10, '2024-02-29', '2024-02-29 12:00:00')
        """);
  }

  @Test
  void anyToolPassesPropertiesThatAreNotOurs() throws SQLException {
    Properties given = new Properties();
    given.putAll(Map.of("user", "a", "password", "b", "dbtable", "t", "url", "x", "threads", "3"));
    Map<Object, Object> before = Map.copyOf(given);
    String url = "jdbc:basalt:?fallback=raise";
    try (Connection own = DriverManager.getConnection(url, given)) {
      assertThat(rows(own.createStatement().executeQuery("SHOW SETTINGS"), "name", "value"))
          .contains("threads|3", "fallback|raise");
    }
    assertThat(DriverManager.getDriver(url).getPropertyInfo(url, given))
        .extracting(property -> property.name + "=" + property.value)
        .contains("threads=3", "fallback=raise", "engine=cpu");
    assertThat(DriverManager.getDriver(url).getPropertyInfo("jdbc:basalt:?thr", null)).isNotEmpty();
    assertThat(given).isEqualTo(before);
    assertFails("42704", () -> DriverManager.getConnection("jdbc:basalt:?thread=3"));
  }

  @Test
  void dbeaver() throws SQLException {
    assertThat(metadata.getSQLKeywords().split(",", -1)).contains("QUALIFY");
    assertThat(rows(metadata.getCatalogs())).isEmpty();
    assertThat(rows(metadata.getSchemas(null, "%"), "TABLE_SCHEM")).containsExactly("main");
    String escaped = "order" + metadata.getSearchStringEscape() + "_lines";
    assertThat(rows(metadata.getColumns(null, "main", escaped, "%"), "COLUMN_NAME"))
        .containsExactly("id", "town", "amount", "day", "placed");

    Statement grid =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    assertThat(connection.getWarnings().getMessage()).contains("forward-only");
    grid.setMaxRows(2);
    grid.setFetchSize(200);
    assertThat(grid.execute("SELECT x.* FROM main.order_lines x")).isTrue();
    ResultSetMetaData columns = grid.getResultSet().getMetaData();
    assertThat(columns.getSchemaName(2) + "." + columns.getTableName(2))
        .isEqualTo("main.order_lines");
    assertThat(rows(grid.getResultSet(), "id")).containsExactly("1", "2");
    assertThat(grid.getLargeUpdateCount()).isEqualTo(-1);

    connection.setAutoCommit(false);
    PreparedStatement edit =
        connection.prepareStatement(
            "UPDATE main.order_lines\n\tSET town=?\n\tWHERE id=? AND town IS NULL");
    edit.setString(1, "Bergen");
    edit.setInt(2, 3);
    assertThat(edit.execute()).isFalse();
    assertThat(edit.getLargeUpdateCount()).isOne();
    connection.commit();
    assertThat(rows("SELECT town FROM order_lines WHERE id = 3")).containsExactly("Bergen");
  }

  @Test
  void dataGrip() throws SQLException {
    List<String> seen = new ArrayList<>();
    boolean isRows =
        statement.execute("DELETE FROM order_lines WHERE id = 1; SELECT count(*) FROM order_lines");
    while (isRows || statement.getUpdateCount() != -1) {
      seen.addAll(
          isRows
              ? rows(statement.getResultSet())
              : List.of("changed " + statement.getUpdateCount()));
      isRows = statement.getMoreResults();
    }
    assertThat(seen).containsExactly("changed 1", "2");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }

  @Test
  void metabase() throws SQLException {
    connection.setReadOnly(true);
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    connection.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
    String[] types = {"TABLE", "PARTITIONED TABLE", "VIEW", "FOREIGN TABLE", "MATERIALIZED VIEW"};
    List<String> visible = new ArrayList<>();
    ResultSet tables = metadata.getTables(null, null, null, types);
    while (tables.next()) {
      String table = "\"%s\".\"%s\"".formatted(tables.getString(2), tables.getString(3));
      try (PreparedStatement probe =
          metabaseStatement("SELECT TRUE AS \"_\" FROM " + table + " WHERE 1 <> 1 LIMIT 0")) {
        assertThat(probe.execute()).isTrue();
        assertThat(rows(probe.getResultSet())).isEmpty();
        visible.add(tables.getString(3));
      }
    }
    assertThat(visible).containsExactly("orderXlines", "order_lines");

    PreparedStatement question =
        metabaseStatement(
            """
            -- Metabase:: userID: 1 queryType: MBQL queryHash: 9f; what's next?
            SELECT CAST("main"."order_lines"."placed" AS date) AS "day", max("placed"), CAST(? AS TIMESTAMPTZ)
            FROM "main"."order_lines" WHERE "main"."order_lines"."placed" >= ?
            GROUP BY CAST("main"."order_lines"."placed" AS date) ORDER BY CAST("main"."order_lines"."placed" AS date) DESC LIMIT 1
            """);
    OffsetDateTime moment = OffsetDateTime.parse("2024-01-01T10:00:00+05:00");
    question.setObject(1, moment);
    question.setObject(2, LocalDate.of(2024, 2, 1));
    question.setFetchDirection(ResultSet.FETCH_FORWARD);
    for (int run = 0; run < 2; run++) {
      ResultSet result = question.executeQuery();
      assertThat(result.next()).isTrue();
      assertThat(result.getObject(1, LocalDate.class)).isEqualTo("2024-02-29");
      assertThat(result.getObject(2, LocalDateTime.class)).isEqualTo("2024-02-29T12:00");
      assertThat(result.getObject(3, OffsetDateTime.class)).isAtSameInstantAs(moment);
      assertThat(result.next()).isFalse();
      question.cancel();
    }
  }

  private PreparedStatement metabaseStatement(String sql) throws SQLException {
    return connection.prepareStatement(
        sql,
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.CLOSE_CURSORS_AT_COMMIT);
  }

  @Test
  void tableau() throws SQLException {
    connection.setReadOnly(true);
    String probe = "\"#Tableau_1_Connect_Check\"";
    statement.execute(
        "CREATE LOCAL TEMPORARY TABLE " + probe + " (\"COL\" INTEGER) ON COMMIT PRESERVE ROWS");
    assertThat(statement.executeUpdate("INSERT INTO " + probe + " (\"COL\") VALUES (2)")).isOne();
    assertThat(
            rows(
                "SELECT l.id FROM \"main\".\"order_lines\" l INNER JOIN "
                    + probe
                    + " f ON (l.id = f.\"COL\")"))
        .containsExactly("2");
    assertFails("42601", () -> statement.execute("SELECT TOP 1 \"COL\" FROM " + probe));
    assertThatThrownBy(
            () -> statement.execute("SELECT * INTO \"#other\" FROM (SELECT 1 AS COL) AS CHECKTEMP"))
        .isInstanceOf(SQLException.class);
    assertThat(
            rows(
                "SELECT \"SUBCOL\" AS \"COL\" FROM (SELECT 1 AS \"SUBCOL\") \"SUBQUERY\" GROUP BY 1"))
        .containsExactly("1");
    assertFails("42P10", () -> rows("SELECT 1 AS \"COL\" FROM " + probe + " GROUP BY 2"));
    statement.execute("DROP TABLE " + probe);

    String total =
        "SELECT SUM(\"o\".\"amount\") AS \"sum:amount:ok\" FROM \"main\".\"order_lines\" \"o\" %s HAVING (COUNT(1) > 0)";
    assertThat(rows(statement.executeQuery(total.formatted("")), "sum:amount:ok"))
        .containsExactly("13.75");
    assertThat(rows(total.formatted("WHERE id > 3"))).isEmpty();

    ResultSet months =
        row(
            """
            SELECT DATE_TRUNC('MONTH', CAST("order_lines"."day" AS TIMESTAMP)) AS "tmn:day:ok", COUNT(1) AS "cnt:id:ok"
            FROM "main"."order_lines" "order_lines" GROUP BY 1 ORDER BY 2 DESC
            """);
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    assertThat(months.getTimestamp("tmn:day:ok", tokyo).toInstant())
        .isEqualTo("2024-01-31T15:00:00Z");
  }

  @Test
  void spark() throws SQLException {
    ResultSetMetaData schema =
        connection
            .prepareStatement(
                "SELECT * FROM (SELECT id, amount FROM order_lines) SPARK_GEN_SUBQ_0 WHERE 1=0")
            .executeQuery()
            .getMetaData();
    assertThat(List.of(schema.getColumnType(2), schema.getPrecision(2), schema.getScale(2)))
        .containsExactly(Types.DECIMAL, 9, 2);
    assertThat(schema.isSigned(1)).isTrue();
    assertThat(schema.isNullable(1)).isEqualTo(ResultSetMetaData.columnNoNulls);
    assertThat(
            rows(
                "SELECT \"id\" FROM order_lines WHERE (\"day\" >= '2024-02-01' AND \"placed\" < '2024-02-02 00:00:00.0')"))
        .containsExactly("2");

    String url = "jdbc:basalt:mem:partitions";
    try (Connection driver = DriverManager.getConnection(url);
        Connection first = DriverManager.getConnection(url);
        Connection second = DriverManager.getConnection(url)) {
      assertFails("42P01", () -> driver.prepareStatement("SELECT 1 FROM out WHERE 1=0"));
      driver
          .createStatement()
          .executeUpdate(
              "CREATE TABLE out (\"s\" TEXT , \"b\" BIT(1) NOT NULL, \"y\" BYTE , \"z\" BLOB , \"d\" DOUBLE PRECISION )");
      writePartition(first, 1);
      writePartition(second, 2);
      first.commit();
      second.commit();
      assertThat(rows(driver, "SELECT s, b, y, hex(z), d FROM out ORDER BY y"))
          .containsExactly("null|true|1|01|0.5", "null|true|2|02|1.0");
      driver.createStatement().execute("SHUTDOWN");
    }
  }

  private static void writePartition(Connection partition, int number) throws SQLException {
    assertThat(
            partition
                .getMetaData()
                .supportsTransactionIsolationLevel(Connection.TRANSACTION_READ_UNCOMMITTED))
        .isTrue();
    partition.setAutoCommit(false);
    partition.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    PreparedStatement insert =
        partition.prepareStatement(
            "INSERT INTO out (\"s\",\"b\",\"y\",\"z\",\"d\") VALUES (?,?,?,?,?)");
    insert.setNull(1, Types.CLOB);
    insert.setBoolean(2, true);
    insert.setInt(3, number);
    insert.setBytes(4, new byte[] {(byte) number});
    insert.setDouble(5, number / 2.0);
    insert.addBatch();
    insert.executeBatch();
  }
}
