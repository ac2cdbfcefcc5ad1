package dev.basalt.planner.translate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.ClosedQuery;
import dev.basalt.planner.calcite.CoreType;
import dev.basalt.planner.calcite.FieldNames;
import dev.basalt.planner.calcite.OuterValue;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.calcite.SourceOperator;
import dev.basalt.planner.parser.SizeLimit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Translates one statement. */
public final class PlanTranslator {

  private final IdSource ids;
  private final Cancellation cancellation;
  private final Map<OuterValue, Column> outerValues = new HashMap<>();
  private final PlanBuilder builder;
  private final SharedQueries shared;
  private final Map<ClosedQuery, Supplier<Translated>> scans = new HashMap<>();
  // By anchor, the id of each recursion whose step is being translated.
  private final Map<ClosedQuery, Integer> recursions = new HashMap<>();
  private final Set<Column> notNullColumns = new HashSet<>();
  private int size;
  private int depth;

  public PlanTranslator(IdSource ids, Cancellation cancellation) {
    this.ids = ids;
    this.cancellation = cancellation;
    this.builder = new PlanBuilder(ids);
    this.shared = new SharedQueries(ids, builder);
  }

  /** The parameters' types are asked for last, since compiling the query is what settles them. */
  public Plan translate(
      ClosedQuery query, List<String> names, Supplier<List<DataType>> parameters) {
    Translated result = translate(query.relation());
    PlanNode root = shared.define(result.node());
    checkDepth(root, 1);
    Set<Column> neverNull = Nullability.neverNull(root, notNullColumns);
    List<Plan.Output> outputs = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Column column = result.columns().get(i);
      outputs.add(new Plan.Output(names.get(i), column, !neverNull.contains(column)));
    }
    return new Plan(root, outputs, parameters.get());
  }

  private static void checkDepth(PlanNode node, int depth) {
    SizeLimit.PLAN_DEPTH.check(depth);
    node.inputs().forEach(input -> checkDepth(input, depth + 1));
  }

  IdSource ids() {
    return ids;
  }

  PlanBuilder builder() {
    return builder;
  }

  /** Gives the rows any number of times, evaluating them once unless they depend on their place. */
  Supplier<Translated> repeatable(String name, Supplier<Translated> rows) {
    return Objects.requireNonNullElse(shared.share(name, rows.get()), rows);
  }

  Map<OuterValue, Column> outerValues() {
    return outerValues;
  }

  Translated translate(RelNode relation) {
    SizeLimit.PLAN_SIZE.check(++size);
    SizeLimit.PLAN_DEPTH.check(++depth);
    cancellation.check();
    Translated result = dispatch(relation);
    depth--;
    return result;
  }

  private Translated dispatch(RelNode relation) {
    if (relation instanceof LogicalProject project) {
      return new ProjectTranslator(this, translate(project.getInput())).translate(project);
    }
    if (relation instanceof LogicalFilter filter) {
      return filter(translate(filter.getInput()), RelOptUtil.conjunctions(filter.getCondition()));
    }
    if (relation instanceof LogicalJoin join) {
      return new JoinTranslator(this).translate(join);
    }
    if (relation instanceof LogicalAggregate aggregate) {
      return new AggregateTranslator(this, aggregate).translate();
    }
    if (relation instanceof LogicalSort sort) {
      return sort(sort);
    }
    if (relation instanceof SetOp operation) {
      List<Translated> inputs = operation.getInputs().stream().map(this::translate).toList();
      return new SetTranslator(this).translate(operation.kind, operation.all, inputs);
    }
    if (relation instanceof LogicalTableFunctionScan scan) {
      SourceOperator source = (SourceOperator) ((RexCall) scan.getCall()).getOperator();
      return source(source.rows(), scan.getRowType());
    }
    if (relation instanceof LogicalValues values && values.getTuples().size() == 1) {
      // The row under a SELECT with no FROM. Nothing reads its one field.
      return new Translated(new Constants(ids.nextId(), List.of(), List.of(List.of())), List.of());
    }
    throw new IllegalArgumentException("No translation for " + relation.getRelTypeName());
  }

  /** A subquery sees only the rows that the conjuncts before it let through. */
  Translated filter(Translated input, List<RexNode> conjuncts) {
    PlanNode node = input.node();
    for (int start = 0; start < conjuncts.size(); ) {
      Host host = new Host(this, node);
      ExpressionTranslator expressions = new ExpressionTranslator(this, input.columns(), host);
      List<Expr> run = new ArrayList<>();
      do {
        run.addAll(Exprs.conjuncts(expressions.translate(conjuncts.get(start++))));
      } while (start < conjuncts.size() && !ExpressionTranslator.hasSubquery(conjuncts.get(start)));
      node = new Filter(ids.nextId(), host.left(), Exprs.and(run));
    }
    return new Translated(node, input.columns());
  }

  private Translated sort(LogicalSort sort) {
    Translated input = translate(sort.getInput());
    Map<Column, Sort.Key> keys = new LinkedHashMap<>();
    for (RelFieldCollation key : sort.getCollation().getFieldCollations()) {
      Column column = input.columns().get(key.getFieldIndex());
      boolean nullsFirst = key.nullDirection == RelFieldCollation.NullDirection.FIRST;
      keys.putIfAbsent(column, new Sort.Key(column, key.getDirection().isDescending(), nullsFirst));
    }
    PlanNode node = input.node();
    if (!keys.isEmpty()) {
      node = new Sort(ids.nextId(), node, List.copyOf(keys.values()));
    }
    if (sort.fetch != null || sort.offset != null) {
      node = new Limit(ids.nextId(), node, rowCount(sort.fetch, node), rowCount(sort.offset, node));
    }
    return new Translated(node, input.columns());
  }

  private Expr rowCount(@Nullable RexNode count, PlanNode input) {
    return count == null
        ? Literal.nullOf(DataType.BIGINT)
        : new ExpressionTranslator(this, List.of(), new Host(this, input)).translate(count);
  }

  private Translated source(RowSource rows, RelDataType row) {
    if (rows instanceof RowSource.Named named) {
      return named(named);
    }
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : row.getFieldList()) {
      columns.add(ids.column(FieldNames.shown(field.getName(), ""), CoreType.of(field.getType())));
    }
    PlanNode node;
    if (rows instanceof RowSource.Table stored) {
      node = scan(stored.table(), columns);
    } else if (rows instanceof RowSource.RowsWithIds changing) {
      node = scan(changing.table(), columns);
    } else if (rows instanceof RowSource.FileColumns files) {
      List<Integer> ordinals = IntStream.range(0, columns.size()).boxed().toList();
      node = new FileScan(ids.nextId(), files.source(), ordinals, columns);
    } else if (rows instanceof RowSource.ConstantRows constants) {
      node = new Constants(ids.nextId(), columns, constants.rows());
    } else if (rows instanceof RowSource.Recursive recursive) {
      node = recursion(recursive, columns);
    } else if (rows instanceof RowSource.LastRound last) {
      node = new PreviousRows(ids.nextId(), requireNonNull(recursions.get(last.anchor())), columns);
    } else {
      node =
          series(translate(((RowSource.GeneratedSeries) rows).bounds().relation()), columns.get(0));
    }
    return new Translated(node, columns);
  }

  private PlanNode scan(TableSnapshot table, List<Column> columns) {
    List<Integer> ordinals = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      boolean isRowId = i == table.columns().size();
      ordinals.add(isRowId ? Scan.ROW_ID : i);
      if (isRowId || !table.columns().get(i).nullable()) {
        notNullColumns.add(columns.get(i));
      }
    }
    return new Scan(ids.nextId(), table.name(), ordinals, columns);
  }

  private PlanNode series(Translated bounds, Column output) {
    List<Expr> values = bounds.node().expressions();
    return new Series(ids.nextId(), values.get(0), values.get(1), values.get(2), output);
  }

  private PlanNode recursion(RowSource.Recursive recursive, List<Column> outputs) {
    int id = ids.nextId();
    Translated anchor = translate(recursive.anchor().relation());
    recursions.put(recursive.anchor(), id);
    Translated step = translate(recursive.step().relation());
    List<Expr> values = new ArrayList<>();
    for (Column column : step.columns()) {
      values.add(PlanBuilder.cast(column, outputs.get(values.size()).type()));
    }
    step = builder.project(step.node(), values);
    return new Recursion(
        id,
        recursive.name(),
        anchor.node(),
        step.node(),
        anchor.columns(),
        step.columns(),
        outputs,
        recursive.distinct());
  }

  private Translated named(RowSource.Named named) {
    Supplier<Translated> scan = scans.get(named.query());
    if (scan == null) {
      Translated definition = translate(named.query().relation());
      boolean once =
          switch (named.sharing().get()) {
            case ALWAYS -> true;
            case IF_VOLATILE -> SharedQueries.isVolatile(definition.node());
            case NEVER -> false;
          };
      scan = once ? shared.share(named.name(), definition) : null;
      if (scan == null) {
        return definition;
      }
      scans.put(named.query(), scan);
    }
    return scan.get();
  }
}
