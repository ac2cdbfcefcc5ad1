package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.driver.settings.ConnectionUrl;
import dev.basalt.driver.settings.Setting;
import dev.basalt.driver.settings.Settings;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The JDBC driver for {@code jdbc:basalt:} URLs. DriverManager finds it by itself. */
public final class BasaltDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new BasaltDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    return acceptsURL(url) ? JdbcConnection.open(url, orEmpty(properties)) : null;
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw SqlErrors.of(ErrorCode.CANNOT_CONNECT, "The URL is null; try jdbc:basalt:");
    }
    return ConnectionUrl.isOurs(url);
  }

  /** Tools ask while the URL is still being typed, so it is not read. */
  @Override
  public DriverPropertyInfo[] getPropertyInfo(
      @Nullable String url, @Nullable Properties properties) {
    return Settings.ALL.stream()
        .map(setting -> describe(setting, orEmpty(properties)))
        .toArray(DriverPropertyInfo[]::new);
  }

  private static DriverPropertyInfo describe(Setting<?> setting, Properties properties) {
    DriverPropertyInfo info =
        new DriverPropertyInfo(
            setting.name(), properties.getProperty(setting.name(), setting.defaultText()));
    info.description = setting.help();
    if (!setting.choices().isEmpty()) {
      info.choices = setting.choices().toArray(String[]::new);
    }
    return info;
  }

  private static Properties orEmpty(@Nullable Properties properties) {
    return properties == null ? new Properties() : properties;
  }

  @Override
  public int getMajorVersion() {
    return Version.MAJOR;
  }

  @Override
  public int getMinorVersion() {
    return Version.MINOR;
  }

  /** Compliance needs all of SQL-92's entry level, transactions included. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException(
        "The driver does not log", ErrorCode.NOT_SUPPORTED.sqlState());
  }
}
