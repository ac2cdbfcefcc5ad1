package dev.basalt.tests.packaged;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;

/**
 * A host that loads the jar as a BI tool does. It has no other class of ours on its class path, and
 * prints nothing unless it fails.
 */
final class IsolatedHost {
  private static final int MAX_RUNS = 200;
  private static final String QUERY =
      "SELECT count(*), sum(n * 2) FROM t WHERE n % 4 = 1 GROUP BY n % 2";

  private IsolatedHost() {}

  public static void main(String[] arguments) throws Exception {
    URL[] jar = {Path.of(arguments[0]).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      List<Driver> drivers =
          ServiceLoader.load(Driver.class, loader).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
      check(drivers.size() == 1, "The jar should offer one driver, not " + drivers);
      try (Connection connection = drivers.get(0).connect("jdbc:basalt:", new Properties());
          Statement statement = connection.createStatement()) {
        statement.execute("CREATE TABLE t AS SELECT n FROM generate_series(1, 4000000) g(n)");

        long before = compiledClasses(loader);
        for (int run = 0; run < MAX_RUNS && compiledClasses(loader) == before; run++) {
          checkAnswer(statement);
        }
        check(compiledClasses(loader) > before, "No code was generated in " + MAX_RUNS + " runs");
        checkAnswer(statement);
      }
    }
  }

  private static long compiledClasses(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> compiler = loader.loadClass("dev.basalt.runtime.cpu.codegen.LoopCompiler");
    return ((Number) compiler.getMethod("compiledClasses").invoke(null)).longValue();
  }

  /** The rows are 1, 5, ..., 3999997: a million of them, whose mean is 1999999. */
  private static void checkAnswer(Statement statement) throws SQLException {
    try (ResultSet result = statement.executeQuery(QUERY)) {
      check(result.next(), "No row");
      check(result.getLong(1) == 1_000_000, "Wrong count " + result.getLong(1));
      check(result.getLong(2) == 3_999_998_000_000L, "Wrong sum " + result.getLong(2));
      check(!result.next(), "Too many rows");
    }
  }

  private static void check(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
