package dev.basalt.tpch.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basalt.tpch.data.Dataset.TableFile;

/** Writes a report with every sample, so that its figures can be recomputed and compared. */
public final class JsonReport {
  private static final int FORMAT_VERSION = 1;

  private JsonReport() {}

  public static String of(Report report) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("formatVersion", FORMAT_VERSION);
    root.put("workload", report.setup.dataset().workload().key());
    root.put("started", report.started.toString());
    root.put("valid", report.allValid());
    Machine.describe(root.putObject("machine"));
    product(root.putObject("subject"), report.subject);
    product(root.putObject("duckDb"), report.duckDb);
    setup(root.putObject("setup"), report.setup);
    loading(root.putObject("load"), report);
    ObjectNode means = root.putObject("geometricMeans");
    for (Phase phase : Phase.values()) {
      report.geometricMean(phase).ifPresent(mean -> timing(means.putObject(phase.jsonName), mean));
    }
    ArrayNode queries = root.putArray("queries");
    report.trials.forEach(trial -> trial(queries.addObject(), trial));
    report.notes.forEach(root.putArray("notes")::add);
    return root.toPrettyString() + "\n";
  }

  private static void product(ObjectNode node, Report.Product product) {
    node.put("name", product.name()).put("version", product.version());
  }

  private static void setup(ObjectNode node, Setup setup) {
    node.put("scale", setup.dataset().scale().factor().doubleValue());
    node.put("source", setup.source().toString());
    node.put("url", setup.url());
    setup.settings().forEach(node.putObject("settings")::put);
    node.put("threads", setup.threads());
    node.put("reference", setup.reference());
    node.put("repeats", setup.repeats());
    node.put("newConstants", setup.newConstants());
    node.put("seed", setup.seed());
  }

  private static void loading(ObjectNode node, Report report) {
    Loading loading = report.loading;
    timing(node, loading.total());
    node.put("duckDbCopyMillis", loading.copy().duckDbMillis());
    node.put("duckDbCheckpointMillis", loading.checkpoint().duckDbMillis());
    timing(node.putObject("onEqualTerms"), loading.onEqualTerms());
    Loading.Folders folders = loading.folders();
    if (folders != null) {
      ObjectNode files = node.putObject("files");
      files.put("subjectBytes", folders.subjectBytes()).put("duckDbBytes", folders.duckDbBytes());
      if (folders.opening() != null) {
        timing(files.putObject("opening"), folders.opening());
      }
    }
    if (!loading.storedBytes().isEmpty()) {
      node.put("subjectBytes", loading.totalStoredBytes());
    }
    ObjectNode tables = node.putObject("tables");
    loading.tables().forEach((name, timing) -> timing(tables.putObject(name), timing));
    for (TableFile file : report.setup.dataset().tables()) {
      String name = file.table().sqlName();
      ObjectNode table = tables.withObjectProperty(name);
      table.put("rows", file.rows()).put("fileBytes", file.bytes());
      if (loading.storedBytes().containsKey(name)) {
        table.put("subjectBytes", loading.storedBytes().get(name));
      }
    }
  }

  private static void trial(ObjectNode node, Trial trial) {
    node.put("name", trial.name()).put("sql", trial.sql());
    trial.failure().ifPresent(failure -> node.put("failure", failure));
    for (Phase phase : Phase.values()) {
      ObjectNode figures = node.putObject(phase.jsonName);
      trial.median(phase).ifPresent(median -> timing(figures, median));
      ArrayNode samples = figures.putArray("samples");
      for (Sample sample : trial.samples(phase)) {
        ObjectNode entry = samples.addObject();
        timing(entry, sample.timing());
        if (phase == Phase.NEW_CONSTANTS) {
          entry.put("sql", sample.sql());
        }
      }
    }
  }

  private static void timing(ObjectNode node, Timing timing) {
    node.put("subjectMillis", timing.subjectMillis());
    node.put("duckDbMillis", timing.duckDbMillis());
    node.put("ratio", timing.ratio());
  }
}
