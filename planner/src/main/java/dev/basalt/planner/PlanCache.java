package dev.basalt.planner;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The plans that were used last. A plan stays right for as long as the schema does, and the columns
 * of the files it reads; it is dropped sooner only because a table has grown or shrunk enough for
 * another to be faster.
 */
final class PlanCache {
  private static final int MOST_PLANS = 1_000;
  private static final long MOST_WEIGHT = 500_000;
  private static final int CHARACTERS_PER_WEIGHT = 20;
  private static final double MOST_GROWTH = 1.25;

  /** What planning depends on, besides the catalog. */
  record Key(
      String sql, Set<String> disabledOptimizers, List<DataType> parameterTypes, String schema) {}

  /** A weight of one is about one expression or operator, some tens of bytes. */
  private record Entry(
      Command command,
      long schemaVersion,
      Map<QualifiedName, Long> rows,
      FileDependencies.Learnt files,
      long weight) {}

  private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  @Nullable Command get(Key key, CatalogSnapshot catalog) {
    Entry entry;
    synchronized (this) {
      entry = entries.get(key);
    }
    if (entry == null || entry.schemaVersion() != catalog.schemaVersion()) {
      return null;
    }
    for (Map.Entry<QualifiedName, Long> planned : entry.rows().entrySet()) {
      long now = rowCount(planned.getKey(), catalog);
      long then = planned.getValue();
      if (Math.max(now, then) > MOST_GROWTH * Math.min(now, then)) {
        return null;
      }
    }
    return entry.files().holdsFor(catalog) ? entry.command() : null;
  }

  /** Keeps the command if it is a kind that is run again and again. */
  void offer(Key key, Command command, CatalogSnapshot catalog, FileDependencies.Learnt files) {
    Plan plan = command.plan();
    if (plan == null || command instanceof Definition.CreateTable) {
      return;
    }
    Map<QualifiedName, Long> rows = new HashMap<>();
    long size =
        key.sql().length() / CHARACTERS_PER_WEIGHT
            + weigh(plan.root(), catalog, rows)
            + files.size();
    // A script's INSERTs of literal rows would push out everything else.
    boolean oneOff =
        command instanceof Command.Insert && plan.parameters().isEmpty() && rows.isEmpty();
    if (!oneOff && size <= MOST_WEIGHT / 4) {
      put(key, new Entry(command, catalog.schemaVersion(), rows, files, size));
    }
  }

  private synchronized void put(Key key, Entry entry) {
    Entry replaced = entries.put(key, entry);
    weight += entry.weight() - (replaced == null ? 0 : replaced.weight());
    Iterator<Entry> eldest = entries.values().iterator();
    while (entries.size() > MOST_PLANS || weight > MOST_WEIGHT) {
      weight -= eldest.next().weight();
      eldest.remove();
    }
  }

  private static long weigh(PlanNode node, CatalogSnapshot catalog, Map<QualifiedName, Long> rows) {
    long size = 1;
    if (node instanceof Scan scan) {
      rows.put(scan.table(), rowCount(scan.table(), catalog));
      size += scan.outputs().size();
    }
    for (Expr expr : node.expressions()) {
      size += weigh(expr);
    }
    for (PlanNode input : node.inputs()) {
      size += weigh(input, catalog, rows);
    }
    return size;
  }

  private static long weigh(Expr expr) {
    long size = 1L + (expr instanceof Expr.InList list ? list.values().size() : 0);
    if (expr instanceof Literal literal && literal.value() instanceof String text) {
      size += text.length() / CHARACTERS_PER_WEIGHT;
    }
    for (Expr operand : expr.operands()) {
      size += weigh(operand);
    }
    return size;
  }

  private static long rowCount(QualifiedName name, CatalogSnapshot catalog) {
    return catalog.find(name).orElse(null) instanceof TableSnapshot table ? table.rowCount() : -1;
  }
}
