package dev.basalt.driver.settings;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Values for some of the settings; the others have their defaults. Thread-safe. */
public final class SettingValues {
  private final Map<String, Object> values = new ConcurrentHashMap<>();

  public <T> T get(Setting<T> setting) {
    Object value = values.get(setting.name());
    return value == null ? setting.defaultValue().get() : setting.type().cast(value);
  }

  public <T> String text(Setting<T> setting) {
    return setting.printer().apply(get(setting));
  }

  public boolean contains(Setting<?> setting) {
    return values.containsKey(setting.name());
  }

  public <T> void put(Setting<T> setting, T value) {
    values.put(setting.name(), value);
  }

  public <T> void parse(Setting<T> setting, String text) {
    put(setting, setting.parse(text));
  }

  public SettingValues copy() {
    SettingValues copy = new SettingValues();
    copy.values.putAll(values);
    return copy;
  }
}
