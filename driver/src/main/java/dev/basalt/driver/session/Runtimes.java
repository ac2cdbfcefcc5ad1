package dev.basalt.driver.session;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.runtime.QueryRuntime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the runtimes, and chooses the one for a plan. */
final class Runtimes {
  private static final String CPU = "cpu";
  private static final String AUTO = "auto";

  // Not the context class loader, which in a BI tool does not see the driver's jar.
  static final Runtimes INSTALLED =
      new Runtimes(ServiceLoader.load(QueryRuntime.class, Runtimes.class.getClassLoader()));

  private final Map<String, QueryRuntime> byName = new HashMap<>();

  Runtimes(Iterable<QueryRuntime> runtimes) {
    runtimes.forEach(runtime -> byName.putIfAbsent(runtime.name(), runtime));
  }

  /** The engine's runtime if it accepts every node, and otherwise what the fallback says. */
  QueryRuntime choose(Plan plan, String engine, String fallback, Consumer<String> warnings) {
    if (!engine.equals(CPU) && !engine.equals(AUTO)) {
      Set<String> reasons = reasonsToDecline(engine, plan);
      if (reasons.isEmpty()) {
        return requireNonNull(byName.get(engine));
      }
      String refusal = refusal(engine, reasons);
      switch (fallback) {
        case "raise" ->
            throw ErrorCode.NOT_SUPPORTED.exception(
                refusal + ". To run it on the CPU, set engine to cpu or fallback to warn");
        case "warn" -> warnings.accept(refusal + ". It runs on the CPU");
        default -> {}
      }
    }
    Set<String> reasons = reasonsToDecline(CPU, plan);
    if (!reasons.isEmpty()) {
      throw ErrorCode.NOT_SUPPORTED.exception(refusal(CPU, reasons));
    }
    return requireNonNull(byName.get(CPU));
  }

  private static String refusal(String engine, Set<String> reasons) {
    return "The %s engine cannot run this query: %s".formatted(engine, String.join("; ", reasons));
  }

  private Set<String> reasonsToDecline(String engine, Plan plan) {
    QueryRuntime runtime = byName.get(engine);
    if (runtime == null) {
      return Set.of("this driver has no " + engine + " runtime");
    }
    Set<String> reasons = new LinkedHashSet<>();
    Deque<PlanNode> pending = new ArrayDeque<>(List.of(plan.root()));
    for (PlanNode node = pending.poll(); node != null; node = pending.poll()) {
      reasons.addAll(runtime.reasonsToDecline(node));
      pending.addAll(node.inputs());
    }
    return reasons;
  }
}
