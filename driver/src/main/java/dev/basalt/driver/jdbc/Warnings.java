package dev.basalt.driver.jdbc;

import java.sql.SQLWarning;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The warnings of a connection or statement. Each is kept once, however often it is raised. */
final class Warnings {
  private static final String SQL_STATE = "01000";

  private final Set<String> messages = new LinkedHashSet<>();

  synchronized void add(String message) {
    messages.add(message);
  }

  synchronized void clear() {
    messages.clear();
  }

  synchronized @Nullable SQLWarning chain() {
    SQLWarning first = null;
    for (String message : messages) {
      SQLWarning warning = new SQLWarning(message, SQL_STATE);
      if (first == null) {
        first = warning;
      } else {
        first.setNextWarning(warning);
      }
    }
    return first;
  }
}
