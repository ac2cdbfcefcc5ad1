package dev.basalt.tpch;

import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.query.Query;
import dev.basalt.tpch.query.Reference;
import dev.basalt.tpch.query.Reference.GeneratorResults;
import dev.basalt.tpch.query.Reference.LiveDuckDb;
import dev.basalt.tpch.query.Reference.OfficialAnswers;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The further options of the commands that run queries. */
final class QueryOptions extends DataOptions {
  private static final Pattern THREADS_IN_URL = Pattern.compile("(?i)[?&;]threads=");

  enum Source {
    GENERATOR,
    DUCKDB
  }

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The JDBC URL of an empty database to test (default: ${DEFAULT-VALUE}).")
  String url = "jdbc:basalt:";

  @Option(
      names = "--queries",
      paramLabel = "N",
      split = ",",
      description = "The queries to run, such as 1,6 (default: all 22).")
  List<Query> chosen = new ArrayList<>();

  @Option(
      names = "--answers",
      paramLabel = "DIR",
      description = "Validate against the TPC's q1.out to q22.out, at scale 1.")
  @Nullable Path answers;

  @Option(
      names = "--reference",
      paramLabel = "generator|duckdb",
      description =
          "Validate against the generator's own results (the default at scale 0.01) or DuckDB (the default elsewhere).")
  @Nullable Source source;

  List<Query> queries() {
    return chosen.isEmpty() ? Query.all() : chosen.stream().distinct().toList();
  }

  Reference reference() {
    if (answers != null) {
      if (source != null) {
        throw misuse("Give either --answers or --reference, not both");
      }
      requireScale(OfficialAnswers.SCALE, "The official answers");
      return new OfficialAnswers(answers);
    }
    if (source == Source.GENERATOR || (source == null && scale.equals(GeneratorResults.SCALE))) {
      requireScale(GeneratorResults.SCALE, "The generator's results");
      return new GeneratorResults();
    }
    return new LiveDuckDb(scale);
  }

  private void requireScale(Scale required, String reference) {
    if (!scale.equals(required)) {
      throw misuse(
          reference
              + " are for --scale "
              + required
              + ", not "
              + scale
              + "; DuckDB serves at any scale");
    }
  }

  Engine connect() throws SQLException {
    if (THREADS_IN_URL.matcher(url).find()) {
      throw misuse("Give 'threads' with --set and not in the URL, so that DuckDB gets as many");
    }
    return Engine.connect(url, settings);
  }
}
