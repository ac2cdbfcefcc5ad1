package dev.basalt.driver.settings;

import dev.basalt.core.error.ErrorCode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a JDBC URL and its properties ask for.
 *
 * @param text the URL as it was given
 * @param sharedName the name of a database in memory that the JVM shares, or null
 * @param folder the path of a database on disk, or null
 */
public record ConnectionUrl(
    String text, @Nullable String sharedName, @Nullable Path folder, SettingValues settings) {
  private static final String PREFIX = "jdbc:basalt:";
  private static final String SHARED = "mem:";
  private static final Pattern MISPLACED_SETTING = Pattern.compile("[;&](\\w+)=");
  private static final Pattern LONE_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");

  public static boolean isOurs(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /**
   * Reads one of our URLs. Its settings override the properties, whose unknown names are ignored.
   */
  public static ConnectionUrl parse(String url, Properties properties) {
    int question = url.indexOf('?');
    String database = url.substring(PREFIX.length(), question < 0 ? url.length() : question);
    boolean shared = database.startsWith(SHARED);
    String sharedName = shared ? sharedName(database) : null;
    // DuckDB and SQLite spell a private database ":memory:".
    Path folder =
        shared || database.isEmpty() || database.equals(":memory:") ? null : folder(database);
    SettingValues settings = new SettingValues();
    readProperties(properties, settings);
    if (question >= 0) {
      readQuery(url.substring(question + 1), settings);
    }
    return new ConnectionUrl(url, sharedName, folder, settings);
  }

  private static Path folder(String database) {
    if (database.startsWith("//") || database.startsWith("\\\\")) {
      throw ErrorCode.CANNOT_CONNECT.exception(
          "'%s' names a host, but Basalt has no server. Use jdbc:basalt:PATH for a folder"
              .formatted(database));
    }
    if (database.regionMatches(true, 0, SHARED, 0, SHARED.length())) {
      throw ErrorCode.CANNOT_CONNECT.exception(
          "Write mem: in lower case for a database in memory, or ./%s for a folder"
              .formatted(database));
    }
    Matcher setting = MISPLACED_SETTING.matcher(database);
    while (setting.find()) {
      if (Settings.find(setting.group(1)).isPresent()) {
        throw ErrorCode.CANNOT_CONNECT.exception(
            "'%s' is not a path. Settings follow the path as ?name=value&name=value"
                .formatted(database));
      }
    }
    try {
      return database.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), database.substring(2))
          : Path.of(database);
    } catch (InvalidPathException e) {
      throw ErrorCode.CANNOT_CONNECT.exception(
          "'%s' cannot be a path here: %s".formatted(database, e.getReason()), e);
    }
  }

  private static String sharedName(String database) {
    String name = database.substring(SHARED.length());
    if (name.isEmpty()) {
      throw ErrorCode.CANNOT_CONNECT.exception(
          "jdbc:basalt:mem: needs a name after it. For a private database, use jdbc:basalt:");
    }
    // Taken as part of the name, a setting such as ";read_only=true" would be lost without a word.
    if (name.contains("=")) {
      throw ErrorCode.CANNOT_CONNECT.exception(
          "'%s' is not a database's name. Settings follow the name as ?name=value&name=value"
              .formatted(name));
    }
    return name;
  }

  private static void readProperties(Properties properties, SettingValues settings) {
    Map<String, String> given = new TreeMap<>();
    // The first loop sees the properties' defaults, and the second values that are not strings.
    for (String name : properties.stringPropertyNames()) {
      given.put(name, properties.getProperty(name));
    }
    properties.forEach((name, value) -> given.put(name.toString(), value.toString()));
    given.forEach(
        (name, value) -> {
          // Tools that list our settings in a form send an empty value for each one left blank.
          if (!value.isEmpty()) {
            Settings.find(name).ifPresent(setting -> settings.parse(setting, value));
          }
        });
  }

  private static void readQuery(String query, SettingValues settings) {
    for (String pair : query.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals >= 0) {
        settings.parse(
            Settings.named(decode(pair.substring(0, equals))), decode(pair.substring(equals + 1)));
      } else if (!pair.isEmpty()) {
        throw ErrorCode.CANNOT_CONNECT.exception(
            "'%s' in the URL has no value. Settings are written as ?name=value&name=value"
                .formatted(pair));
      }
    }
  }

  /** Decodes %XX only, so that "+02:00" and "40%" mean what they say. */
  private static String decode(String text) {
    return URLDecoder.decode(
        LONE_PERCENT.matcher(text).replaceAll("%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
