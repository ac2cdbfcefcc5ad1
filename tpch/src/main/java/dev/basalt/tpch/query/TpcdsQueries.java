package dev.basalt.tpch.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The TPC-DS queries, read from a jar in Spark's dialect and respelled in standard SQL. */
public final class TpcdsQueries {
  private static final Pattern FILE = Pattern.compile("q(\\d{1,2})([ab]?)\\.sql");
  private static final Pattern DAYS = Pattern.compile("(?i)\\bINTERVAL\\s+(\\d+)\\s+days?\\b");

  private TpcdsQueries() {}

  /** Reads the files like q14a.sql in a folder, in the order of their numbers. */
  public static List<Task> read(Path folder) throws IOException {
    Map<String, Task> tasks = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Matcher parts = FILE.matcher(String.valueOf(file.getFileName()));
        if (parts.matches()) {
          String name = "Q" + parts.group(1) + parts.group(2);
          Task.Oracle oracle = (duckDb, sql) -> OuterQuery.answer(name, duckDb, sql);
          tasks.put(
              "%2s%s".formatted(parts.group(1), parts.group(2)),
              new Task(name, respell(Files.readString(file)), oracle, Optional.empty()));
        }
      }
    }
    return List.copyOf(tasks.values());
  }

  static String respell(String spark) {
    return DAYS.matcher(spark.strip())
        .replaceAll("INTERVAL '$1' DAY")
        .replace('`', '"')
        // DuckDB reserves this word, which serves as a table's alias.
        .replaceAll("\\) at\\b", ") \"at\"")
        // The specification has renamed this column since Spark's texts were made.
        .replaceAll("\\bc_last_review_date\\b", "c_last_review_date_sk");
  }
}
