package dev.basalt.tpch.bench;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.engine.Source;
import java.util.Map;

/**
 * The choices behind a benchmark run.
 *
 * @param reference describes the source of the right answers for the usual constants
 * @param newConstants how many texts with other constants each query should get
 */
public record Setup(
    Dataset dataset,
    Source source,
    String url,
    Map<String, String> settings,
    int threads,
    String reference,
    int repeats,
    int newConstants,
    long seed) {
  int rounds(Phase phase) {
    return switch (phase) {
      case FIRST -> 1;
      case REPEATED -> repeats;
      case NEW_CONSTANTS -> newConstants;
    };
  }
}
