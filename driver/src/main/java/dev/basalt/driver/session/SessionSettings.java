package dev.basalt.driver.session;

import static dev.basalt.driver.settings.Setting.Trait.NAMES_A_PATH;
import static dev.basalt.driver.settings.Setting.Trait.PER_DATABASE;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.driver.settings.Setting;
import dev.basalt.driver.settings.SettingValues;
import dev.basalt.driver.settings.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;

/** The settings as one session sees them, and the rules for changing them. */
public final class SessionSettings {
  private final Database database;
  private final SettingValues opening;
  private final SettingValues own;

  SessionSettings(Database database, SettingValues opening) {
    this.database = database;
    this.opening = opening;
    this.own = opening.copy();
    for (Setting<?> setting : Settings.ALL) {
      if (setting.is(PER_DATABASE) && opening.contains(setting)) {
        restore(setting);
      }
    }
  }

  public <T> T get(Setting<T> setting) {
    return holder(setting).get(setting);
  }

  String text(Setting<?> setting) {
    return holder(setting).text(setting);
  }

  /** Whether the connection was opened read-only, which nothing undoes. */
  public boolean isAlwaysReadOnly() {
    return opening.get(Settings.READ_ONLY);
  }

  /** SQL's SET. */
  public <T> void set(Setting<T> setting, String text) {
    // First, since the parser's error would tell whether the path exists.
    checkPathAllowed(setting);
    store(setting, setting.parse(text));
  }

  /** SQL's RESET: back to the value that the connection, or else the database, was opened with. */
  void reset(Setting<?> setting) {
    checkPathAllowed(setting);
    restore(setting);
  }

  void requireFileAccess(String what) {
    if (!get(Settings.FILE_ACCESS)) {
      throw ErrorCode.INSUFFICIENT_PRIVILEGE.exception(
          what + " is refused because file_access is false. Use a connection that has it on");
    }
  }

  /** A path from SQL, if file access is allowed. */
  Path path(String what, String text) {
    requireFileAccess(what);
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw ErrorCode.FILE_NOT_FOUND.exception(
          "'%s' cannot be a path here: %s".formatted(text, e.getReason()), e);
    }
  }

  void requireWritable(String what) {
    if (get(Settings.READ_ONLY)) {
      throw ErrorCode.READ_ONLY.exception(
          what + " is refused because read_only is true. Use a connection that may write");
    }
  }

  /** The rules to skip, by name, or the one name that stands for all. */
  Set<String> disabledOptimizers() {
    String names = get(Settings.DISABLED_OPTIMIZERS);
    return names.isEmpty() ? Set.of() : Set.of(names.split(",", -1));
  }

  private void checkPathAllowed(Setting<?> setting) {
    if (setting.is(NAMES_A_PATH)) {
      requireFileAccess("Changing " + setting.name());
    }
  }

  private <T> void restore(Setting<T> setting) {
    boolean inherited = setting.is(PER_DATABASE) && !opening.contains(setting);
    store(setting, (inherited ? database.initialSettings() : opening).get(setting));
  }

  private synchronized <T> void store(Setting<T> setting, T value) {
    if (setting.equals(Settings.FILE_ACCESS) && value.equals(true)) {
      requireFileAccess("Turning file_access back on");
    }
    if (setting.equals(Settings.READ_ONLY) && value.equals(false) && isAlwaysReadOnly()) {
      throw ErrorCode.READ_ONLY.exception(
          "The connection was opened with read_only=true, and stays so. Open another to write");
    }
    if (setting.is(PER_DATABASE)) {
      database.set(setting, value);
    } else {
      own.put(setting, value);
    }
  }

  private SettingValues holder(Setting<?> setting) {
    return setting.is(PER_DATABASE) ? database.settings() : own;
  }
}
