package dev.basalt.tests.memory;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.driver.session.Session;
import dev.basalt.tests.disk.Databases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A database on disk with a small limit, and a temporary folder of its own. */
abstract class SmallLimitTestBase {
  @TempDir Path folder;
  Path temporary;
  Connection connection;

  @BeforeEach
  void open() throws IOException, SQLException {
    temporary = Files.createDirectory(folder.resolve("temporary"));
    connection = connect();
    run("SET memory_limit = '8MB'; SET threads = 4; SET temp_directory = '" + temporary + "'");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection("jdbc:basalt:" + folder.resolve("database"));
  }

  MemoryBudget budget() throws SQLException {
    return connection.unwrap(Session.class).database().memory();
  }

  void run(String sql) throws SQLException {
    Databases.run(connection, sql);
  }

  String query(String sql) throws SQLException {
    return Databases.query(connection, sql);
  }

  /** Runs the work on so many connections at once, and throws the first failure. */
  void atOnce(int count, Client client) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      List<Future<Boolean>> outcomes = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int number = i;
        outcomes.add(
            threads.submit(
                () -> {
                  try (Connection own = connect()) {
                    client.work(own, number);
                    return true;
                  }
                }));
      }
      for (Future<Boolean> outcome : outcomes) {
        outcome.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  interface Client {
    void work(Connection own, int number) throws SQLException;
  }
}
