package dev.basalt.storage.file.scan;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.file.FileTables;
import dev.basalt.core.file.PathFilter;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.FileResources;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The files that one execution of a statement reads, from planning to its last row. */
public final class StatementFiles implements FileTables, AutoCloseable {
  /** So many files stay open from inspection to scan, and so survive being replaced meanwhile. */
  private static final int HELD_FILES = 32;

  private final FileResources resources;
  private final ExecutionTime time;
  private final Consumer<String> requireAccess;
  private final Map<FileSource, FileSet> sets = new HashMap<>();
  private final AtomicInteger mayHold = new AtomicInteger(HELD_FILES);
  private List<Literal> parameters = List.of();

  /**
   * Touches no file yet.
   *
   * @param requireAccess is told what is about to read files, and throws if that is forbidden
   */
  public StatementFiles(
      FileResources resources, ExecutionTime time, Consumer<String> requireAccess) {
    this.resources = resources;
    this.time = time;
    this.requireAccess = requireAccess;
  }

  public FileResources resources() {
    return resources;
  }

  /** Gives the values that paths and options may read. */
  public synchronized void setParameters(List<Literal> values) {
    parameters = values;
  }

  @Override
  public synchronized FileTable open(FileSource source) {
    FileSet set = sets.get(source);
    if (set == null) {
      requireAccess.accept("Reading a file");
      set = FileSet.open(source, resources, mayHold);
      sets.put(source, set);
    }
    return set;
  }

  @Override
  public synchronized Literal evaluate(Expr argument) {
    Expr bound = bind(argument, parameters);
    if (Exprs.contains(bound, Expr.Parameter.class::isInstance)) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "The files' columns are not known until the parameters that name them have values; set those and execute");
    }
    return Evaluator.constant(bound);
  }

  private Expr bind(Expr expr, List<Literal> values) {
    return time.bind(
        Exprs.rewrite(
            expr,
            part ->
                part instanceof Expr.Parameter parameter && parameter.index() < values.size()
                    ? inPlaceOf(parameter, values.get(parameter.index()))
                    : part));
  }

  /** A parameter that is a whole argument has no type yet, and keeps its value's. */
  private static Expr inPlaceOf(Expr.Parameter parameter, Literal value) {
    return parameter.type().equals(DataType.NULL)
        ? value
        : Casts.explicit(value, parameter.type(), false);
  }

  /**
   * Partitioned files are first planned on one of them. This inspects the others that the plan does
   * not rule out by their paths, or all of them if there is no plan or it scans none.
   *
   * @return whether that changed some columns, so that the statement must be planned again
   */
  public synchronized boolean inspectFor(@Nullable Plan plan, List<Literal> values) {
    if (sets.values().stream().allMatch(FileSet::isFullyInspected)) {
      return false;
    }
    Map<FileSource, BitSet> needed = new HashMap<>();
    if (plan != null) {
      findNeeded(plan.root(), Literal.TRUE, values, needed);
    }
    boolean changed = false;
    for (Map.Entry<FileSource, FileSet> entry : sets.entrySet()) {
      FileSet set = entry.getValue();
      changed |= set.inspect(needed.getOrDefault(entry.getKey(), set.allFiles()));
    }
    return changed;
  }

  private void findNeeded(
      PlanNode node, Expr filter, List<Literal> values, Map<FileSource, BitSet> needed) {
    if (node instanceof FileScan scan) {
      needed
          .computeIfAbsent(scan.source(), source -> new BitSet())
          .or(PathFilter.files(scan, bind(filter, values), open(scan.source())));
    }
    for (PlanNode input : node.inputs()) {
      findNeeded(
          input, node instanceof Filter above ? above.predicate() : Literal.TRUE, values, needed);
    }
  }

  @Override
  public synchronized void close() {
    sets.values().forEach(FileSet::close);
    sets.clear();
  }
}
