package dev.basalt.driver.session;

import dev.basalt.planner.Copy;
import dev.basalt.storage.Edit;

import java.util.HashMap;
import java.util.Map;
import java.nio.file.Path;
import dev.basalt.core.runtime.WorkerPool;
import java.time.ZoneId;

import dev.basalt.storage.csv.CsvFormat;
import dev.basalt.storage.csv.CsvLoader;
import dev.basalt.storage.file.FileInput;

/** Carries out COPY. */
final class Copies {
  private Copies() {}

  static long from(Copy.From copy, Edit edit, Execution execution, ZoneId zone) {
    Path file = execution.session().settings().path("COPY", copy.path());
    Map<String, String> options = new HashMap<>(copy.options());
    if (options.keySet().stream().noneMatch("time_zone"::equalsIgnoreCase)) {
      options.put("time_zone", zone.getId());
    }
    CsvFormat format = CsvFormat.of(options);
    WorkerPool workers = execution.session().database().workers();
    return edit.load(
        copy.table(),
        load -> {
          try (FileInput input = new FileInput(file)) {
            CsvLoader.load(input, format, copy.columns(), load, workers, execution.cancellation());
          }
        });
  }
}
