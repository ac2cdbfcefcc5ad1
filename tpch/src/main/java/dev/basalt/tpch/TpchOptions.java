package dev.basalt.tpch;

import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.data.Workload;
import dev.basalt.tpch.query.Query;
import dev.basalt.tpch.query.Reference;
import dev.basalt.tpch.query.Reference.GeneratorResults;
import dev.basalt.tpch.query.Reference.LiveDuckDb;
import dev.basalt.tpch.query.Reference.OfficialAnswers;
import dev.basalt.tpch.query.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses TPC-H queries and their reference. */
final class TpchOptions extends QueryOptions {
  enum Source {
    GENERATOR,
    DUCKDB
  }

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
  @Nullable Source referenceSource;

  TpchOptions() {
    super(Workload.TPCH);
  }

  @Override
  List<Task> tasks() throws IOException {
    Reference reference = reference();
    List<Task> tasks = new ArrayList<>();
    for (Query query : chosen.isEmpty() ? Query.all() : chosen.stream().distinct().toList()) {
      tasks.add(reference.task(query));
    }
    return tasks;
  }

  @Override
  List<String> variants(Task task, int count, long seed) {
    return Query.parse(task.name()).variants(scale, count, seed);
  }

  @Override
  String referenceDescription() {
    return reference().description();
  }

  private Reference reference() {
    if (answers != null) {
      if (referenceSource != null) {
        throw misuse("Give either --answers or --reference, not both");
      }
      requireScale(OfficialAnswers.SCALE, "The official answers");
      return new OfficialAnswers(answers);
    }
    if (referenceSource == Source.GENERATOR
        || (referenceSource == null && scale.equals(GeneratorResults.SCALE))) {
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
}
