package dev.basalt.tests.jdbc;

import static dev.basalt.tests.jdbc.JdbcTestBase.assertFails;
import static dev.basalt.tests.jdbc.JdbcTestBase.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** One thread of the stress test. It knows the right answer to everything that it asks. */
final class StressClient {
  static final List<Action> ACTIONS = List.of(Action.values());
  static final int FACTS = 150_000;
  static final int ACCOUNTS = 20;
  static final String TOTAL = ACCOUNTS + "|" + 100 * ACCOUNTS;
  static final String READ_TOTAL = "SELECT count(*), sum(balance) FROM accounts";

  /** What a client may do with a connection. */
  enum Action {
    AGGREGATE,
    JOIN,
    TRANSFER,
    APPEND,
    DELETE,
    ROLL_BACK,
    CANCEL,
    FAIL,
    ABANDON,
    CHECKPOINT
  }

  private final int number;
  private final Random random;
  private final ScheduledExecutorService canceller;

  // Of this client's rows in the events table.
  private long events;
  private long eventSum;
  private long transfers;

  StressClient(int number, ScheduledExecutorService canceller) {
    this.number = number;
    this.random = new Random(number);
    this.canceller = canceller;
  }

  static void createTables(Statement statement) throws SQLException {
    statement.execute(
        """
        CREATE TABLE facts AS SELECT n, 'fact ' || n AS label FROM generate_series(1, %s) g(n);
        CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance BIGINT NOT NULL, moves BIGINT NOT NULL);
        INSERT INTO accounts SELECT n, 100, 0 FROM generate_series(1, %s) g(n);
        CREATE TABLE events (client INTEGER NOT NULL, amount BIGINT NOT NULL)
        """
            .formatted(FACTS, ACCOUNTS));
  }

  long events() {
    return events;
  }

  long transfers() {
    return transfers;
  }

  Action anyAction() {
    return ACTIONS.get(random.nextInt(ACTIONS.size()));
  }

  void act(Action action, Connection connection) throws SQLException {
    switch (action) {
      case AGGREGATE -> aggregate(connection);
      case JOIN -> join(connection);
      case TRANSFER -> transfer(connection);
      case APPEND -> append(connection);
      case DELETE -> delete(connection);
      case ROLL_BACK -> rollBack(connection);
      case CANCEL -> cancel(connection);
      case FAIL -> fail(connection);
      case ABANDON -> abandon(connection);
      case CHECKPOINT -> connection.createStatement().execute("CHECKPOINT");
    }
    assertThat(rows(connection, READ_TOTAL)).containsExactly(TOTAL);
    assertThat(
            query(
                connection,
                "SELECT count(*), coalesce(sum(amount), 0) FROM events WHERE client = ?",
                number))
        .containsExactly(events + "|" + eventSum);
  }

  private static PreparedStatement prepare(Connection connection, String sql, int... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setInt(i + 1, values[i]);
    }
    return statement;
  }

  private static List<String> query(Connection connection, String sql, int... values)
      throws SQLException {
    return rows(prepare(connection, sql, values).executeQuery());
  }

  private void aggregate(Connection connection) throws SQLException {
    int step = 1 + random.nextInt(50);
    long count = FACTS / step;
    assertThat(
            query(
                connection,
                "SELECT count(DISTINCT label), sum(n) FROM facts WHERE n % ? = 0",
                step))
        .containsExactly(count + "|" + step * count * (count + 1) / 2);
  }

  private void join(Connection connection) throws SQLException {
    int gap = random.nextInt(FACTS);
    assertThat(query(connection, "SELECT count(*) FROM facts a JOIN facts b ON a.n = b.n + ?", gap))
        .containsExactly(String.valueOf(FACTS - gap));
  }

  private void transfer(Connection connection) throws SQLException {
    String move = "UPDATE accounts SET balance = balance + ?, moves = moves + 1 WHERE id = ?";
    int amount = random.nextInt(50);
    connection.setAutoCommit(false);
    try {
      for (int change : new int[] {-amount, amount}) {
        assertThat(prepare(connection, move, change, 1 + random.nextInt(ACCOUNTS)).executeUpdate())
            .isOne();
      }
      connection.commit();
      transfers++;
    } catch (SQLTransactionRollbackException conflict) {
      connection.rollback();
    }
  }

  private long addEvents(Connection connection, int count) throws SQLException {
    PreparedStatement insert = prepare(connection, "INSERT INTO events VALUES (?, ?)", number);
    long sum = 0;
    for (int i = 0; i < count; i++) {
      int amount = random.nextInt(1000);
      sum += amount;
      insert.setInt(2, amount);
      insert.addBatch();
    }
    assertThat(insert.executeBatch()).hasSize(count);
    return sum;
  }

  private void append(Connection connection) throws SQLException {
    int count = 1 + random.nextInt(random.nextBoolean() ? 3 : 5000);
    eventSum += addEvents(connection, count);
    events += count;
  }

  private void delete(Connection connection) throws SQLException {
    assertThat(
            prepare(connection, "DELETE FROM events WHERE client = ?", number).executeLargeUpdate())
        .isEqualTo(events);
    events = 0;
    eventSum = 0;
  }

  private void rollBack(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    eventSum += addEvents(connection, 2);
    events += 2;
    Savepoint savepoint = connection.setSavepoint();
    addEvents(connection, 100);
    connection.rollback(savepoint);
    connection.commit();
    addEvents(connection, 100);
    connection.rollback();
  }

  private void cancel(Connection connection) throws SQLException {
    Statement statement = connection.createStatement();
    String sql =
        random.nextBoolean()
            ? JdbcTestBase.ENDLESS_WORK
            : "INSERT INTO events SELECT " + number + ", (" + JdbcTestBase.ENDLESS_WORK + ")";
    // Repeated, since a cancel that comes before the execution has begun is rightly ignored.
    Future<?> cancels =
        canceller.scheduleWithFixedDelay(
            () -> cancelUnlessClosed(statement), random.nextInt(20), 5, TimeUnit.MILLISECONDS);
    try {
      assertFails("57014", () -> statement.execute(sql));
    } finally {
      cancels.cancel(false);
    }
  }

  private static void cancelUnlessClosed(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException closed) {
      // The client has moved on.
    }
  }

  private void fail(Connection connection) {
    switch (random.nextInt(4)) {
      case 0 -> assertFails("42601", () -> rows(connection, "SELECT FROM WHERE"));
      case 1 ->
          assertFails(
              "22012",
              () -> query(connection, "SELECT 1 / (n - ?) FROM facts", 1 + random.nextInt(FACTS)));
      case 2 ->
          assertFails(
              "23505",
              () -> prepare(connection, "INSERT INTO accounts VALUES (1, 5, 0)").execute());
      default ->
          assertFails(
              "23502",
              () ->
                  prepare(
                          connection,
                          "INSERT INTO events SELECT ?, nullif(n, ?) FROM facts",
                          number,
                          FACTS)
                      .execute());
    }
  }

  /** Leaves two results half read, for the pool to close. */
  private void abandon(Connection connection) throws SQLException {
    ResultSet up = prepare(connection, "SELECT n, label FROM facts").executeQuery();
    ResultSet down = prepare(connection, "SELECT n FROM facts ORDER BY n DESC").executeQuery();
    for (int row = 1, rows = random.nextInt(5000); row <= rows; row++) {
      assertThat(up.next() && down.next()).isTrue();
      assertThat(up.getString(2) + "|" + down.getLong(1))
          .isEqualTo("fact " + row + "|" + (FACTS + 1 - row));
    }
  }
}
