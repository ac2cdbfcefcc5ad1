package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.file.FileTable;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the rewrites of one plan share: fresh ids, the catalog, and what is known of each node. */
public final class Context {
  private final IdSource ids;
  private final CatalogSnapshot catalog;
  private final Cancellation cancellation;
  // By identity, because a node's own hash code walks its whole subtree.
  private final IdentityHashMap<PlanNode, ColumnSet> outputs = new IdentityHashMap<>();
  private final IdentityHashMap<PlanNode, ColumnSet> outerColumns = new IdentityHashMap<>();

  public Context(IdSource ids, CatalogSnapshot catalog, Cancellation cancellation) {
    this.ids = ids;
    this.catalog = catalog;
    this.cancellation = cancellation;
  }

  public int nextId() {
    return ids.nextId();
  }

  public Column column(String name, DataType type) {
    return ids.column(name, type);
  }

  /** A new column of the same name and type. */
  public Column copy(Column column) {
    return ids.column(column.name(), column.type());
  }

  public void checkCancelled() {
    cancellation.check();
  }

  public @Nullable TableSnapshot table(Scan scan) {
    return catalog.find(scan.table()).orElse(null) instanceof TableSnapshot table ? table : null;
  }

  public FileTable files(FileScan scan) {
    return catalog.files().open(scan.source());
  }

  public ColumnSet outputs(PlanNode node) {
    ColumnSet known = outputs.get(node);
    if (known == null) {
      known = findOutputs(node);
      outputs.put(node, known);
    }
    return known;
  }

  private ColumnSet findOutputs(PlanNode node) {
    if (node instanceof Filter filter) {
      return outputs(filter.input());
    }
    if (node instanceof Join join) {
      Join.Mark mark = join.mark();
      ColumnSet left = outputs(join.left());
      if (join.kind().returnsRightColumns()) {
        return left.union(outputs(join.right()));
      }
      return mark == null ? left : left.union(ColumnSet.of(mark.column()));
    }
    return ColumnSet.of(node.outputs());
  }

  /** The columns that the subtree reads from an enclosing join's left input. */
  public ColumnSet outerColumns(PlanNode node) {
    ColumnSet known = outerColumns.get(node);
    if (known == null) {
      known = ColumnSet.of(node.expressions());
      for (PlanNode input : node.inputs()) {
        known = known.union(outerColumns(input));
      }
      for (PlanNode input : node.inputs()) {
        known = known.minus(outputs(input));
      }
      outerColumns.put(node, known);
    }
    return known;
  }

  public boolean isCorrelated(PlanNode node) {
    return !outerColumns(node).isEmpty();
  }

  /** Filters by the conjuncts in turn, after those of a filter that is already there. */
  public PlanNode filter(PlanNode input, List<Expr> conjuncts) {
    if (conjuncts.isEmpty()) {
      return input;
    }
    if (input instanceof Filter filter) {
      List<Expr> all = new ArrayList<>(Exprs.conjuncts(filter.predicate()));
      all.addAll(conjuncts);
      return new Filter(filter.id(), filter.input(), Exprs.and(Expressions.withoutRepeats(all)));
    }
    return new Filter(nextId(), input, Exprs.and(Expressions.withoutRepeats(conjuncts)));
  }

  /** Computes the given columns and no others. */
  public Project project(PlanNode input, Map<Column, ? extends Expr> values) {
    return new Project(nextId(), input, List.copyOf(values.keySet()), List.copyOf(values.values()));
  }

  /** Computes the given columns beside the input's own. */
  public PlanNode extend(PlanNode input, Map<Column, ? extends Expr> values) {
    if (values.isEmpty()) {
      return input;
    }
    Map<Column, Expr> all = new LinkedHashMap<>();
    input.outputs().forEach(column -> all.put(column, column));
    all.putAll(values);
    return project(input, all);
  }
}
