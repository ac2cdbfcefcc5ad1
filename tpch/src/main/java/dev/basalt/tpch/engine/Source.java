package dev.basalt.tpch.engine;

import java.util.Locale;

/** Where the queried tables lie. */
public enum Source {
  /** Loaded into the database behind the URL, which is in memory unless one is given. */
  MEMORY,
  /** In Parquet files that DuckDB wrote, behind views. */
  PARQUET,
  /** Loaded into a folder, which is then closed and opened again. */
  DISK;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
