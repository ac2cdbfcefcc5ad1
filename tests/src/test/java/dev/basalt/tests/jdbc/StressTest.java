package dev.basalt.tests.jdbc;

import static dev.basalt.tests.jdbc.JdbcTestBase.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.driver.session.Session;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many threads share a pool, and mix reads, writes, cancels and errors. */
class StressTest {
  private static final int THREADS = 32;
  private static final int CONNECTIONS = 8;
  private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("stress.seconds", 1));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void answersStayRightAndEverythingIsGivenBack(boolean onDisk) throws Exception {
    Set<Thread> threadsBefore = Resources.driverThreads();
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    String url =
        "jdbc:basalt:%s?threads=4&temp_directory=%s"
            .formatted(onDisk ? folder.resolve("database") : "mem:stress", temporary);
    MemoryBudget memory;
    String expected;
    try (Connection owner = DriverManager.getConnection(url)) {
      memory = owner.unwrap(Session.class).database().memory();
      StressClient.createTables(owner.createStatement());
      List<StressClient> clients = run(url);
      expected =
          clients.stream().mapToLong(StressClient::events).sum()
              + "|"
              + 2 * clients.stream().mapToLong(StressClient::transfers).sum();
      assertThat(totals(owner)).containsExactly(expected);
    }
    try (Connection owner = DriverManager.getConnection(url)) {
      MemoryBudget reopened = owner.unwrap(Session.class).database().memory();
      assertThat(totals(owner)).containsExactly(expected);
      owner
          .createStatement()
          .execute("DROP TABLE facts; DROP TABLE accounts; DROP TABLE events; CHECKPOINT");
      assertThat(List.of(memory.used(), reopened.used())).containsOnly(0L);
      if (!onDisk) {
        owner.createStatement().execute("SHUTDOWN");
      }
    }
    Resources.assertThreadsEnd(threadsBefore);
    assertThat(temporary).isEmptyDirectory();
    assertThat(Resources.filesHeldIn(folder)).isEmpty();
  }

  private static List<String> totals(Connection connection) throws SQLException {
    return rows(connection, "SELECT (SELECT count(*) FROM events), sum(moves) FROM accounts");
  }

  private static List<StressClient> run(String url) throws Exception {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(CONNECTIONS);
    config.setConnectionTimeout(Duration.ofMinutes(5).toMillis());
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    ScheduledExecutorService canceller = Executors.newSingleThreadScheduledExecutor();
    try (HikariDataSource pool = new HikariDataSource(config)) {
      long end = System.nanoTime() + LENGTH.toNanos();
      List<Future<StressClient>> running = new ArrayList<>();
      for (int number = 0; number < THREADS; number++) {
        StressClient client = new StressClient(number, canceller);
        // However slow the machine, every action is taken.
        StressClient.Action first = StressClient.ACTIONS.get(number % StressClient.ACTIONS.size());
        running.add(threads.submit(() -> work(client, first, pool, end)));
      }
      List<StressClient> clients = new ArrayList<>();
      for (Future<StressClient> client : running) {
        clients.add(client.get(LENGTH.plusMinutes(5).toSeconds(), TimeUnit.SECONDS));
      }
      return clients;
    } finally {
      threads.shutdownNow();
      canceller.shutdownNow();
    }
  }

  private static StressClient work(
      StressClient client, StressClient.Action first, HikariDataSource pool, long end)
      throws SQLException {
    StressClient.Action action = first;
    do {
      try (Connection connection = pool.getConnection()) {
        client.act(action, connection);
      }
      action = client.anyAction();
    } while (System.nanoTime() - end < 0);
    return client;
  }
}
