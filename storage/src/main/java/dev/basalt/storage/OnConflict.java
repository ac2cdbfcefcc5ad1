package dev.basalt.storage;

/** What CREATE does when the name is taken. */
public enum OnConflict {
  FAIL,
  /** IF NOT EXISTS. */
  IGNORE,
  /** OR REPLACE. A table replaces only a table, and a view only a view. */
  REPLACE
}
