package dev.basalt.tpch;

import dev.basalt.tpch.validate.DuckDb;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;

/** An engine with faults to order: DuckDB, behind a function that rewrites each statement. */
final class RewritingDriver implements Driver, AutoCloseable {
  static final String URL = "jdbc:rewriting:";

  final List<String> statements = new ArrayList<>();
  final Properties properties = new Properties();
  private final UnaryOperator<String> rewrite;

  private RewritingDriver(UnaryOperator<String> rewrite) {
    this.rewrite = rewrite;
  }

  static RewritingDriver register(UnaryOperator<String> rewrite) throws SQLException {
    RewritingDriver driver = new RewritingDriver(rewrite);
    DriverManager.registerDriver(driver);
    return driver;
  }

  @Override
  public Connection connect(String url, Properties given) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    properties.putAll(given);
    return intercept(Connection.class, DuckDb.inMemory());
  }

  private <T> T intercept(Class<T> type, T target) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().startsWith("execute")) {
                statements.add((String) arguments[0]);
                arguments[0] = rewrite.apply((String) arguments[0]);
              }
              try {
                Object result = method.invoke(target, arguments);
                return result instanceof Statement statement
                    ? intercept(Statement.class, statement)
                    : result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  @Override
  public boolean acceptsURL(String url) {
    return url.equals(URL);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties given) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getGlobal();
  }

  @Override
  public void close() throws SQLException {
    DriverManager.deregisterDriver(this);
  }
}
