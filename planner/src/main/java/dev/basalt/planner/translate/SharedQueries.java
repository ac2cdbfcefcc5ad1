package dev.basalt.planner.translate;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.With;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The queries of a statement that are evaluated once and read in several places. */
final class SharedQueries {
  private record Shared(int id, String name, Translated definition) {}

  private final IdSource ids;
  private final PlanBuilder builder;
  // In the order in which they were finished, so that each reads only those before it.
  private final List<Shared> shared = new ArrayList<>();

  SharedQueries(IdSource ids, PlanBuilder builder) {
    this.ids = ids;
    this.builder = builder;
  }

  /** A source of scans of the definition, or null if its rows depend on where it is read. */
  @Nullable Supplier<Translated> share(String name, Translated definition) {
    if (isOpen(definition.node())) {
      return null;
    }
    int id = ids.nextId();
    shared.add(new Shared(id, name, definition));
    return () -> {
      List<Column> outputs = builder.copies(definition.columns());
      return new Translated(
          new SharedScan(ids.nextId(), id, definition.columns(), outputs), outputs);
    };
  }

  /** The plan's root under the definitions. */
  PlanNode define(PlanNode body) {
    PlanNode root = body;
    for (int i = shared.size() - 1; i >= 0; i--) {
      Shared with = shared.get(i);
      root = new With(with.id(), with.name(), with.definition().node(), root);
    }
    return root;
  }

  static boolean isVolatile(PlanNode root) {
    return nodes(root).stream()
        .flatMap(node -> node.expressions().stream())
        .anyMatch(expr -> !Functions.isDeterministic(expr));
  }

  /** Whether it reads an enclosing query's columns, or an enclosing recursion's rows. */
  private static boolean isOpen(PlanNode root) {
    Set<Column> read = new HashSet<>();
    Set<Column> produced = new HashSet<>();
    Set<Integer> seen = new HashSet<>();
    for (PlanNode node : nodes(root)) {
      node.expressions().forEach(expr -> Exprs.addColumns(expr, read));
      produced.addAll(node.outputs());
      seen.add(node.id());
      if (node instanceof PreviousRows previous && !seen.contains(previous.recursionId())) {
        return true;
      }
    }
    return !produced.containsAll(read);
  }

  /** Each node comes before its inputs. */
  private static List<PlanNode> nodes(PlanNode root) {
    List<PlanNode> nodes = new ArrayList<>(List.of(root));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).inputs());
    }
    return nodes;
  }
}
