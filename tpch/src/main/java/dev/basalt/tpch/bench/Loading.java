package dev.basalt.tpch.bench;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What loading cost.
 *
 * @param tables the time to create and fill each table
 * @param checkpoint the time of each engine's CHECKPOINT afterwards; 0 for one in memory
 * @param storedBytes the size of each of the subject's tables; empty if it has no SHOW STORAGE
 * @param duckDbInMemoryMillis a second load of DuckDB, where only the first was into a file
 * @param folders the files that both engines query, if they do
 */
record Loading(
    Map<String, Timing> tables,
    Timing checkpoint,
    Map<String, Long> storedBytes,
    @Nullable Double duckDbInMemoryMillis,
    @Nullable Folders folders) {
  /** The bytes that each engine queries, and the time to open them if they are a database. */
  record Folders(long subjectBytes, long duckDbBytes, @Nullable Timing opening) {}

  Timing copy() {
    return new Timing(
        tables.values().stream().mapToDouble(Timing::subjectMillis).sum(),
        tables.values().stream().mapToDouble(Timing::duckDbMillis).sum());
  }

  Timing total() {
    return new Timing(
        copy().subjectMillis() + checkpoint.subjectMillis(),
        copy().duckDbMillis() + checkpoint.duckDbMillis());
  }

  /** The load with both engines in memory, or both on disk. */
  Timing onEqualTerms() {
    return duckDbInMemoryMillis == null
        ? total()
        : new Timing(total().subjectMillis(), duckDbInMemoryMillis);
  }

  long totalStoredBytes() {
    return storedBytes.values().stream().mapToLong(Long::longValue).sum();
  }
}
