package dev.basalt.tpch.logic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.tpch.data.Jobs;
import dev.basalt.tpch.data.Progress;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** The scripts in a folder, run side by side, each on a database of its own. */
public final class Suite {
  private final Path folder;
  private final Connector engine;
  private final Connector witness;

  /** Takes the engine to test, and the one that is asked about each wrong result. */
  public Suite(Path folder, Connector engine, Connector witness) {
    this.folder = folder;
    this.engine = engine;
    this.witness = witness;
  }

  /** Returns the scripts' paths within the folder, sorted. */
  public List<String> scripts() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.endsWith(".test"))
          .sorted()
          .toList();
    }
  }

  /** Runs the given sample of each script. */
  public Outcome run(Map<String, Sample> scripts, int jobs, Progress progress) throws IOException {
    ExecutorService workers = Executors.newFixedThreadPool(jobs);
    try {
      Map<String, Future<Tally>> pending = new LinkedHashMap<>();
      scripts.forEach((name, sample) -> pending.put(name, workers.submit(() -> run(name, sample))));
      Map<String, Tally> tallies = new LinkedHashMap<>();
      for (Map.Entry<String, Future<Tally>> script : pending.entrySet()) {
        tallies.put(script.getKey(), Jobs.await(script.getValue(), script.getKey()));
        progress.update("scripts", (double) tallies.size() / pending.size());
      }
      return new Outcome(tallies);
    } finally {
      workers.shutdownNow();
    }
  }

  private Tally run(String script, Sample sample) throws IOException, SQLException {
    List<Step> all;
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(folder.resolve(script)), UTF_8))) {
      all = ScriptReader.read(script, in);
    }
    try (Connection connection = engine.open();
        Witness second = new Witness(witness)) {
      Tally tally = new ScriptRun(script, connection, second).run(sample.of(script, all));
      tally.available = all.stream().filter(Step.Question.class::isInstance).count();
      return tally;
    }
  }
}
