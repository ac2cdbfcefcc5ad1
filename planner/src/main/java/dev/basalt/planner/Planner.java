package dev.basalt.planner;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import java.util.Set;

/** Plans one database's statements. Any number of threads may share it. */
public final class Planner {
  /** Loads the classes that planning needs. Safe to call on any thread, while others plan. */
  public static void warmUp() {}

  /** The words that must be quoted to serve as names, in upper case. */
  public static Set<String> reservedWords() {
    return Set.of();
  }

  /** Plans one statement, which may end with a semicolon. Planning it again costs a look-up. */
  public Command plan(String sql, CatalogSnapshot catalog, PlanOptions options) {
    throw ErrorCode.NOT_SUPPORTED.exception("The SQL front end is not built yet");
  }

  /** Validates and optimises a tree that was built without SQL. */
  public Plan optimize(Plan bound, CatalogSnapshot catalog, PlanOptions options) {
    throw ErrorCode.NOT_SUPPORTED.exception("The optimiser is not built yet");
  }
}
