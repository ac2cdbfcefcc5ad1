package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.check.PlanCheckers;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.planner.optimizer.Optimizer;
import dev.basalt.planner.parser.Tokens;
import java.util.Optional;
import java.util.Set;

/** Plans one database's statements. Any number of threads may share it. */
public final class Planner {
  private final PlanCache cache = new PlanCache();

  /** Loads the classes that planning needs. Safe to call on any thread, while others plan. */
  public static void warmUp() {
    PlanningThreads.run(CalciteStartup::warmUp);
  }

  /** The words that must be quoted to serve as names, in upper case. */
  public static Set<String> reservedWords() {
    return Tokens.reservedWords();
  }

  /** Plans one statement, which may end with a semicolon. Planning it again costs a look-up. */
  public Command plan(String sql, CatalogSnapshot catalog, PlanOptions options) {
    PlanCache.Key key =
        new PlanCache.Key(
            sql, options.disabledOptimizers(), options.parameterTypes(), options.schema());
    Command cached = cache.get(key, catalog);
    if (cached != null) {
      return cached;
    }
    FileDependencies files = new FileDependencies(catalog, options.cancellation());
    return PlanningThreads.run(
        () -> {
          Command command = new StatementPlanner(sql, catalog.withFiles(files), options).plan();
          cache.offer(key, command, catalog, files.learnt());
          return command;
        },
        files::interrupt);
  }

  /** Validates and optimises a tree that was built without SQL. */
  public Plan optimize(Plan bound, CatalogSnapshot catalog, PlanOptions options) {
    return PlanningThreads.run(
        () -> {
          Optional<String> fault = PlanCheckers.findFault(bound, PlanCheckers.Stage.BOUND);
          if (fault.isPresent()) {
            throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
                "The plan is malformed: " + fault.get());
          }
          return Optimizer.optimize(
              bound,
              idsAfter(bound),
              catalog,
              options.disabledOptimizers(),
              options.cancellation());
        });
  }

  private static IdSource idsAfter(Plan plan) {
    int highest = highestId(plan.root());
    IdSource ids = new IdSource();
    int id = ids.nextId();
    while (id < highest) {
      id = ids.nextId();
    }
    return ids;
  }

  private static int highestId(PlanNode node) {
    int highest = node.id();
    for (Column column : node.outputs()) {
      highest = Math.max(highest, column.id());
    }
    for (PlanNode input : node.inputs()) {
      highest = Math.max(highest, highestId(input));
    }
    return highest;
  }
}
