package dev.basalt.tpch;

import dev.basalt.tpch.data.Workload;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.query.Task;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The further options of the commands that run queries. */
abstract class QueryOptions extends DataOptions {
  private static final Pattern THREADS_IN_URL = Pattern.compile("(?i)[?&;]threads=");

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The JDBC URL of an empty database to test (default: ${DEFAULT-VALUE}).")
  String url = "jdbc:basalt:";

  QueryOptions(Workload workload) {
    super(workload);
  }

  /** Returns the chosen queries. */
  abstract List<Task> tasks() throws IOException;

  /** Returns up to so many texts of a query with other constants. */
  abstract List<String> variants(Task task, int count, long seed);

  /** Names the source of the right answers. */
  abstract String referenceDescription();

  Engine connect() throws SQLException {
    if (THREADS_IN_URL.matcher(url).find()) {
      throw misuse("Give 'threads' with --set and not in the URL, so that DuckDB gets as many");
    }
    return Engine.connect(url, settings);
  }
}
