package dev.basalt.tests.sql;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.driver.session.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;

/** Runs every case of a file on one connection, and describes each that fails. */
public final class SqlFileRunner {
  private static final Pattern CHANGES_TABLES =
      Pattern.compile(
          "(?i)\\s*(WITH\\b.*\\) )?(CREATE|ALTER|DROP|INSERT|UPDATE|DELETE|MERGE|TRUNCATE|COPY|SHUTDOWN)\\b");

  private SqlFileRunner() {}

  /** Also checks that only a change to the tables keeps memory, and that closing frees it all. */
  static List<String> onBasalt(SqlFile file, Mode mode) throws SQLException {
    List<String> failures = new ArrayList<>();
    MemoryBudget memory;
    try (Connection connection = mode.connect()) {
      memory = connection.unwrap(Session.class).database().memory();
      for (SqlFile.Case each : file.cases()) {
        long before = memory.used();
        Answer answer = Answer.of(connection, each.sql());
        boolean mayKeep = answer.error() == null && CHANGES_TABLES.matcher(each.sql()).lookingAt();
        if (!answer.matches(each.expected(), true)) {
          failures.add(mismatch(file, each, answer));
        } else if (!mayKeep && memory.used() != before) {
          failures.add(place(file, each) + "\n  kept " + (memory.used() - before) + " bytes");
        }
      }
    }
    if (memory.used() != 0) {
      failures.add(file.path() + ": " + memory.used() + " bytes are in use after closing");
    }
    return failures;
  }

  /** Runs a file on a connection that the caller has opened. */
  public static List<String> on(Connection connection, Path path) throws IOException {
    return failures(connection, SqlFile.read(path), true);
  }

  private static List<String> failures(Connection connection, SqlFile file, boolean exactErrors) {
    List<String> failures = new ArrayList<>();
    for (SqlFile.Case each : file.cases()) {
      Answer answer = Answer.of(connection, each.sql());
      if (!answer.matches(each.expected(), exactErrors)) {
        failures.add(mismatch(file, each, answer));
      }
    }
    return failures;
  }

  static List<String> onDuckDb(SqlFile file) throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement setup = connection.createStatement()) {
      setup.execute("SET integer_division = true");
      setup.execute("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
      return failures(connection, file, false);
    }
  }

  private static String mismatch(SqlFile file, SqlFile.Case failed, Answer answer) {
    return "%s\n  expected: %s\n  actual:   %s"
        .formatted(
            place(file, failed), Objects.requireNonNullElse(failed.expected(), "success"), answer);
  }

  private static String place(SqlFile file, SqlFile.Case failed) {
    return file.path() + ":" + failed.line() + ": " + failed.sql();
  }
}
