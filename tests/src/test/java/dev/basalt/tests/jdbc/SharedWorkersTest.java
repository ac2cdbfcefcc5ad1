package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.driver.script.Watchable;
import dev.basalt.driver.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** How the statements of one database share its threads, and stop. */
@Timeout(180)
class SharedWorkersTest extends JdbcTestBase {
  private final ExecutorService background = Executors.newCachedThreadPool();

  @AfterEach
  void stopBackground() {
    background.shutdown();
  }

  /** Returns only if the pool's one thread comes to work beside this one. */
  private void meetTheWorker() throws SQLException {
    CyclicBarrier both = new CyclicBarrier(2);
    WorkerPool workers = connection.unwrap(Session.class).database().workers();
    workers.forEach(
        2,
        new Cancellation(),
        unused -> {
          try {
            both.await(2, TimeUnit.MINUTES);
          } catch (Exception e) {
            throw new AssertionError("The worker never came", e);
          }
        });
  }

  @Test
  void idleResultsHoldNoWorker() throws SQLException {
    statement.execute("SET threads = 2");
    List<ResultSet> idle = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      idle.add(connection.createStatement().executeQuery(ENDLESS_ROWS));
    }
    meetTheWorker();
    for (ResultSet result : idle) {
      assertThat(result.next()).isTrue();
      assertThat(result.getLong(1)).isOne();
    }
  }

  @Test
  void aShortQueryGetsItsShareOfTheWorkersBesideLongOnes() throws Exception {
    statement.execute("SET threads = 2");
    Statement endless = connection.createStatement();
    Future<?> running =
        background.submit(() -> assertFails("57014", () -> endless.execute(ENDLESS_WORK)));
    while (endless.unwrap(Watchable.class).progress().isEmpty()) {
      Thread.onSpinWait();
    }
    for (int i = 0; i < 5; i++) {
      meetTheWorker();
      assertThat(rows("SELECT sum(n) FROM generate_series(1, 500000) g(n)"))
          .containsExactly("125000250000");
    }
    assertThat(running).isNotDone();
    endless.cancel();
    running.get();
  }

  /** Is within the limits of size, takes the planner far longer than a second, and runs nothing. */
  private static String slowToPlan() {
    String branch =
        IntStream.range(0, 300)
            .mapToObj("(SELECT max(u.n) FROM t u WHERE u.n < t.n + %s)"::formatted)
            .collect(Collectors.joining(", ", "SELECT ", " FROM t"));
    return "EXPLAIN " + String.join(" UNION ALL ", Collections.nCopies(10, branch));
  }

  @Test
  void aCancelStopsPlanning() throws Exception {
    statement.execute("CREATE TABLE t (n INTEGER)");
    Future<?> planning =
        background.submit(() -> assertFails("57014", () -> statement.execute(slowToPlan())));
    while (!planning.isDone()) {
      if (Resources.isPlanning()) {
        statement.cancel();
      }
    }
    planning.get();
  }

  @Test
  void aTimeoutStopsPlanning() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER)");
    statement.setQueryTimeout(1);

    assertFails("57014", () -> statement.execute(slowToPlan()))
        .isInstanceOf(SQLTimeoutException.class);

    assertThat(rows("SELECT count(*) FROM t")).containsExactly("0");
  }
}
