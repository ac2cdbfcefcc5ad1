package dev.basalt.driver.script;

import java.util.OptionalDouble;

/** What a JDBC statement unwraps to, for a progress bar. */
public interface Watchable {
  /** The share of its inputs that the latest execution has read, if known. Never waits for it. */
  OptionalDouble progress();
}
