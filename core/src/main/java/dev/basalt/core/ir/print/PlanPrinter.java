package dev.basalt.core.ir.print;

import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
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
import dev.basalt.core.type.DataType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/** Writes a plan as an indented tree, one node to a line, each above its inputs. */
public final class PlanPrinter implements PlanNode.Visitor<String> {
  // For each name, the ids of the columns that bear it, so that namesakes can be told apart.
  private final Map<String, Set<Integer>> namesakes = new HashMap<>();
  private final Map<Integer, String> withNames = new HashMap<>();
  private final ExprPrinter exprs = new ExprPrinter(this::name);

  private PlanPrinter() {}

  /** The note, such as an estimate or a measurement, ends each node's line unless it is empty. */
  public static String print(Plan plan, Function<PlanNode, String> note) {
    PlanPrinter printer = new PlanPrinter();
    printer.collectNames(plan.root());
    StringJoiner lines = new StringJoiner("\n");
    printer.addLines(plan.root(), 0, note, lines);
    return lines.toString();
  }

  private void collectNames(PlanNode node) {
    if (node instanceof With with) {
      withNames.put(with.id(), with.name());
    }
    for (Column column : node.outputs()) {
      namesakes.computeIfAbsent(column.name(), name -> new HashSet<>()).add(column.id());
    }
    node.inputs().forEach(this::collectNames);
  }

  private String name(Column column) {
    return namesakes.getOrDefault(column.name(), Set.of()).size() == 1
        ? column.name()
        : column.toString();
  }

  private void addLines(
      PlanNode node, int depth, Function<PlanNode, String> note, StringJoiner lines) {
    String noted = note.apply(node);
    String line = node.accept(this) + (noted.isEmpty() ? "" : "  (" + noted + ")");
    lines.add("  ".repeat(depth) + SafeText.escape(line));
    node.inputs().forEach(input -> addLines(input, depth + 1, note, lines));
  }

  private String assignments(List<Column> outputs, List<? extends Expr> values) {
    StringJoiner joined = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < outputs.size(); i++) {
      Column output = outputs.get(i);
      Expr value = values.get(i);
      joined.add(name(output) + (output.equals(value) ? "" : " := " + exprs.print(value)));
    }
    return joined.toString();
  }

  private String unless(Literal absent, String prefix, Expr expr) {
    return expr.equals(absent) ? "" : prefix + exprs.print(expr);
  }

  @Override
  public String scan(Scan scan) {
    return "Scan " + scan.table() + " [" + exprs.print(scan.outputs()) + "]";
  }

  @Override
  public String fileScan(FileScan scan) {
    FileSource source = scan.source();
    List<Literal> paths = source.paths().stream().map(Literal::text).toList();
    StringBuilder call = new StringBuilder(source.kind().function()).append('(');
    call.append(paths.size() == 1 ? exprs.print(paths) : "[" + exprs.print(paths) + "]");
    for (FileSource.Option option : source.options()) {
      Literal value = option.value();
      call.append(", ").append(SafeText.escape(option.name())).append(" = ");
      call.append(
          value.value() == null ? SafeText.escape(value.type().toString()) : exprs.print(value));
    }
    return "FileScan " + call + ") [" + exprs.print(scan.outputs()) + "]";
  }

  @Override
  public String constants(Constants constants) {
    List<List<Expr>> rows = constants.rows();
    return rows.size() == 1
        ? "Values " + assignments(constants.outputs(), rows.get(0))
        : "Values of " + rows.size() + " rows [" + exprs.print(constants.outputs()) + "]";
  }

  @Override
  public String series(Series series) {
    return "Series %s from %s to %s by %s"
        .formatted(
            name(series.output()),
            exprs.print(series.start()),
            exprs.print(series.stop()),
            exprs.print(series.step()));
  }

  @Override
  public String filter(Filter filter) {
    return "Filter " + exprs.print(filter.predicate());
  }

  @Override
  public String project(Project project) {
    return "Project " + assignments(project.outputs(), project.expressions());
  }

  @Override
  public String join(Join join) {
    Join.Mark mark = join.mark();
    return "Join "
        + join.kind()
        + unless(Literal.TRUE, " on ", join.condition())
        + (mark == null
            ? ""
            : ", " + name(mark.column()) + " := any(" + exprs.print(mark.test()) + ")")
        + (join.build() == Join.Side.LEFT ? ", build left" : ", build right");
  }

  @Override
  public String aggregate(Aggregate aggregate) {
    StringJoiner measures = new StringJoiner(", ", " [", "]").setEmptyValue("");
    aggregate.measures().forEach(measure -> measures.add(measure(measure)));
    List<Column> keys = aggregate.keys();
    return "Aggregate" + (keys.isEmpty() ? "" : " by " + exprs.print(keys)) + measures;
  }

  private String measure(Aggregate.Measure measure) {
    return "%s := %s(%s%s%s)%s"
        .formatted(
            name(measure.output()),
            measure.function(),
            measure.distinct() ? "DISTINCT " : "",
            measure.arguments().isEmpty() ? "*" : exprs.print(measure.arguments()),
            order(" order by ", measure.order()),
            unless(Literal.TRUE, " where ", measure.filter()));
  }

  @Override
  public String window(Window window) {
    StringJoiner calls = new StringJoiner(", ", " [", "]");
    for (Window.Call call : window.calls()) {
      calls.add(
          measure(call.measure())
              + (call.ignoreNulls() ? " ignore nulls" : "")
              + frame(call.frame()));
    }
    List<Column> keys = window.partitionKeys();
    return "Window"
        + (keys.isEmpty() ? "" : " partition by " + exprs.print(keys))
        + order(" order by ", window.order())
        + calls;
  }

  private String frame(Frame frame) {
    if (frame.equals(Frame.DEFAULT)) {
      return "";
    }
    return " %s from %s to %s%s"
        .formatted(
            words(frame.unit()),
            bound(frame.start()),
            bound(frame.end()),
            frame.exclusion() == Frame.Exclusion.NO_OTHERS
                ? ""
                : " exclude " + words(frame.exclusion()));
  }

  private String bound(Frame.Bound bound) {
    Expr offset = bound.offset();
    return (offset == null ? "" : exprs.print(offset) + " ") + words(bound.edge());
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  @Override
  public String unnest(Unnest unnest) {
    Column ordinality = unnest.ordinality();
    return "Unnest "
        + assignments(unnest.elements(), unnest.lists())
        + (ordinality == null ? "" : " with ordinality " + name(ordinality));
  }

  @Override
  public String recursion(Recursion recursion) {
    return "Recursion %s#%d%s %s then [%s]"
        .formatted(
            recursion.name(),
            recursion.id(),
            recursion.distinct() ? " distinct" : "",
            assignments(recursion.outputs(), recursion.anchorSources()),
            exprs.print(recursion.stepSources()));
  }

  @Override
  public String previousRows(PreviousRows previous) {
    return "PreviousRows #" + previous.recursionId() + " [" + exprs.print(previous.outputs()) + "]";
  }

  @Override
  public String sort(Sort sort) {
    return "Sort" + order(" by ", sort.keys());
  }

  private String order(String prefix, List<Sort.Key> order) {
    StringJoiner keys = new StringJoiner(", ", prefix, "").setEmptyValue("");
    for (Sort.Key key : order) {
      String nulls = key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST";
      keys.add(
          name(key.column())
              + (key.descending() ? " DESC" : "")
              + (key.nullsFirst() == key.descending() ? "" : nulls));
    }
    return keys.toString();
  }

  @Override
  public String limit(Limit limit) {
    Literal absent = Literal.nullOf(DataType.BIGINT);
    return "Limit"
        + unless(absent, " ", limit.count())
        + unless(absent, " offset ", limit.offset());
  }

  @Override
  public String unionAll(UnionAll union) {
    StringJoiner sources = new StringJoiner("], [", " of [", "]");
    union.sources().forEach(columns -> sources.add(exprs.print(columns)));
    return "UnionAll [" + exprs.print(union.outputs()) + "]" + sources;
  }

  @Override
  public String with(With with) {
    return "With " + with.name() + "#" + with.id();
  }

  @Override
  public String sharedScan(SharedScan scan) {
    return "SharedScan %s#%d %s"
        .formatted(
            withNames.get(scan.withId()),
            scan.withId(),
            assignments(scan.outputs(), scan.sources()));
  }
}
