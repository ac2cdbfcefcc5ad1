package dev.basalt.driver.jdbc;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Version;
import dev.basalt.driver.settings.ConnectionUrl;
import dev.basalt.driver.settings.Setting;
import dev.basalt.driver.settings.SettingValues;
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

  @Override
  public DriverPropertyInfo[] getPropertyInfo(
      @Nullable String url, @Nullable Properties properties) {
    SettingValues inUrl = settingsIn(url);
    return Settings.ALL.stream()
        .map(setting -> describe(setting, inUrl, orEmpty(properties)))
        .toArray(DriverPropertyInfo[]::new);
  }

  /** Tools ask while the URL is still being typed, so a malformed one is no error. */
  private static SettingValues settingsIn(@Nullable String url) {
    try {
      return url != null && ConnectionUrl.isOurs(url)
          ? ConnectionUrl.parse(url, new Properties()).settings()
          : new SettingValues();
    } catch (BasaltException e) {
      return new SettingValues();
    }
  }

  private static DriverPropertyInfo describe(
      Setting<?> setting, SettingValues inUrl, Properties properties) {
    String value =
        inUrl.contains(setting)
            ? inUrl.text(setting)
            : properties.getProperty(setting.name(), setting.defaultText());
    DriverPropertyInfo info = new DriverPropertyInfo(setting.name(), value);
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

  /** Compliance needs all of SQL-92's entry level, which has privileges and foreign keys. */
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
