package dev.basalt.tpch;

import dev.basalt.tpch.data.Workload;
import dev.basalt.tpch.query.Reference;
import dev.basalt.tpch.query.Task;
import dev.basalt.tpch.query.TpcdsQueries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses TPC-DS queries. */
final class TpcdsOptions extends QueryOptions {
  @Option(
      names = "--queries",
      paramLabel = "N",
      split = ",",
      description = "The queries to run, such as 3,14,23a (default: all 99, in 103 texts).")
  List<String> chosen = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "JAR|DIR",
      description = "Where q1.sql to q99.sql are (default: the tests jar of spark-sql).")
  @Nullable Path from;

  TpcdsOptions() {
    super(Workload.TPCDS);
  }

  @Override
  List<Task> tasks() throws IOException {
    List<Task> all;
    try (SuiteFiles files = SuiteFiles.open(from, "tpcds")) {
      all = TpcdsQueries.read(files.folder());
      if (all.isEmpty()) {
        throw misuse(files.folder() + " has no file like q1.sql; give --from another folder");
      }
    }
    Set<Task> tasks = new LinkedHashSet<>();
    for (String wanted : chosen) {
      String name = "(?i)Q" + Pattern.quote(wanted.replaceFirst("^[qQ]", "")) + "[ab]?";
      List<Task> found = all.stream().filter(task -> task.name().matches(name)).toList();
      if (found.isEmpty()) {
        throw misuse("There is no query '" + wanted + "'; write them like 3,14,23a");
      }
      tasks.addAll(found);
    }
    return chosen.isEmpty() ? all : List.copyOf(tasks);
  }

  /** The texts come with their constants filled in. */
  @Override
  List<String> variants(Task task, int count, long seed) {
    return List.of();
  }

  @Override
  String referenceDescription() {
    return new Reference.LiveDuckDb(scale).description();
  }
}
