package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import java.util.ArrayList;
import java.util.List;

/** Finds the columns that a node defines, as opposed to those that it passes on. */
final class Definitions implements PlanNode.Visitor<List<Column>> {
  private static final Definitions INSTANCE = new Definitions();

  private Definitions() {}

  static List<Column> of(PlanNode node) {
    return node.accept(INSTANCE);
  }

  @Override
  public List<Column> scan(Scan scan) {
    return scan.outputs();
  }

  @Override
  public List<Column> fileScan(FileScan scan) {
    return scan.outputs();
  }

  @Override
  public List<Column> constants(Constants constants) {
    return constants.outputs();
  }

  @Override
  public List<Column> series(Series series) {
    return series.outputs();
  }

  @Override
  public List<Column> filter(Filter filter) {
    return List.of();
  }

  @Override
  public List<Column> project(Project project) {
    List<Column> defined = new ArrayList<>();
    for (int i = 0; i < project.outputs().size(); i++) {
      if (!project.outputs().get(i).equals(project.expressions().get(i))) {
        defined.add(project.outputs().get(i));
      }
    }
    return defined;
  }

  @Override
  public List<Column> join(Join join) {
    Join.Mark mark = join.mark();
    return mark == null ? List.of() : List.of(mark.column());
  }

  @Override
  public List<Column> aggregate(Aggregate aggregate) {
    List<Column> defined = new ArrayList<>();
    aggregate.measures().forEach(measure -> defined.add(measure.output()));
    return defined;
  }

  @Override
  public List<Column> sort(Sort sort) {
    return List.of();
  }

  @Override
  public List<Column> limit(Limit limit) {
    return List.of();
  }

  @Override
  public List<Column> unionAll(UnionAll union) {
    return union.outputs();
  }

  @Override
  public List<Column> with(With with) {
    return List.of();
  }

  @Override
  public List<Column> sharedScan(SharedScan scan) {
    return scan.outputs();
  }

  @Override
  public List<Column> window(Window window) {
    return window.calls().stream().map(call -> call.measure().output()).toList();
  }

  @Override
  public List<Column> unnest(Unnest unnest) {
    return unnest.added();
  }

  @Override
  public List<Column> recursion(Recursion recursion) {
    return recursion.outputs();
  }

  @Override
  public List<Column> previousRows(PreviousRows previous) {
    return previous.outputs();
  }
}
