package dev.basalt.tpch.bench;

import java.util.Map;

/**
 * What loading cost.
 *
 * @param tables the time to create and fill each table
 * @param checkpointMillis the time of DuckDB's CHECKPOINT afterwards
 * @param storedBytes the size of each of the subject's tables; empty if it has no SHOW STORAGE
 */
record Loading(Map<String, Timing> tables, double checkpointMillis, Map<String, Long> storedBytes) {
  Timing copy() {
    return new Timing(
        tables.values().stream().mapToDouble(Timing::subjectMillis).sum(),
        tables.values().stream().mapToDouble(Timing::duckDbMillis).sum());
  }

  Timing total() {
    return new Timing(copy().subjectMillis(), copy().duckDbMillis() + checkpointMillis);
  }

  long totalStoredBytes() {
    return storedBytes.values().stream().mapToLong(Long::longValue).sum();
  }
}
