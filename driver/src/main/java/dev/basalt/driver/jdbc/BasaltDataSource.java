package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.driver.settings.ConnectionUrl;
import java.io.PrintWriter;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A DataSource that a container or pool configures as a bean. The URL names the database and holds
 * any settings. It does not pool, and with {@code jdbc:basalt:} each connection has a database of
 * its own.
 */
public final class BasaltDataSource extends JdbcWrapper implements DataSource, Serializable {
  private static final long serialVersionUID = 1;

  private volatile @Nullable String url;
  private volatile int loginTimeout;
  private transient volatile @Nullable PrintWriter logWriter;

  /** A source with no URL yet. */
  public BasaltDataSource() {}

  public @Nullable String getUrl() {
    return url;
  }

  public void setUrl(@Nullable String newUrl) {
    url = newUrl;
  }

  /** Ignored: there are no users, but containers set one. */
  public void setUser(@Nullable String user) {}

  /** Ignored: there are no users, but containers set one. */
  public void setPassword(@Nullable String password) {}

  @Override
  public Connection getConnection() throws SQLException {
    String target = url;
    if (target == null || !ConnectionUrl.isOurs(target)) {
      throw SqlErrors.of(
          ErrorCode.CANNOT_CONNECT,
          "The DataSource needs a URL that starts with jdbc:basalt:. Give it one with setUrl");
    }
    return JdbcConnection.open(target, new Properties());
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    return getConnection();
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeout;
  }

  /** Kept but not used: there is no server to wait for. */
  @Override
  public void setLoginTimeout(int seconds) {
    loginTimeout = seconds;
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  /** Kept but not used: the driver does not log. */
  @Override
  public void setLogWriter(@Nullable PrintWriter writer) {
    logWriter = writer;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return new BasaltDriver().getParentLogger();
  }
}
