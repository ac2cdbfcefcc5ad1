package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.parser.ChangeSyntax;
import dev.basalt.planner.parser.ChangeSyntax.Match;
import dev.basalt.planner.parser.ChangeSyntax.When;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Resolves MERGE. One query joins the target to the source and numbers the clause that each row
 * takes. The changes are a union, over the clauses, of a SELECT of that clause's rows, so no
 * expression of an action sees a row that does not take it.
 */
final class MergeResolver {
  /** The target and the source side by side, and what a clause for both sides can name. */
  record Joined(FromResolver.From rows, Namespace source, @Nullable Field hasSource) {}

  private final QueryResolver queries;
  private final Terms terms;
  private final Context context;
  private final Target target;
  private final SqlParserPos position;

  MergeResolver(QueryResolver queries, Context context, Target target, SqlParserPos position) {
    this.queries = queries;
    this.terms = queries.terms();
    this.context = context;
    this.target = target;
    this.position = position;
  }

  ResolvedQuery merge(ChangeSyntax.Merge merge) {
    boolean keepsTarget =
        merge.clauses().stream().anyMatch(when -> when.match() == Match.TARGET_ONLY);
    boolean keepsSource =
        merge.clauses().stream().anyMatch(when -> when.match() == Match.SOURCE_ONLY);
    FromResolver from = new FromResolver(queries, context);
    FromResolver.From source = from.resolve(merge.source());
    Field hasSource = null;
    if (keepsTarget) {
      Term always = new Term.Constant(Literal.TRUE, position);
      Relay relay =
          Relay.of(
              terms, source, null, source.namespace().allFields(), "in_source", always, position);
      Relay.Read marked = relay.read(from.of(relay.query()));
      source =
          new FromResolver.From(marked.from().node(), source.namespace().replace(marked.passed()));
      hasSource = marked.computed();
    }
    JoinType type =
        keepsTarget
            ? (keepsSource ? JoinType.FULL : JoinType.LEFT)
            : (keepsSource ? JoinType.RIGHT : JoinType.INNER);
    FromResolver.From rows =
        new JoinResolver(queries, context)
            .resolve(
                ChangeSyntax.join(merge.source(), type, merge.condition()),
                target.from(),
                source,
                new Boundary(new Scope(Namespace.EMPTY, context)));
    return changes(new Joined(rows, source.namespace(), hasSource), merge.clauses());
  }

  ResolvedQuery changes(Joined joined, List<When> clauses) {
    Set<Field> fields = new LinkedHashSet<>(joined.rows().namespace().allFields());
    fields.addAll(joined.source().allFields());
    fields.add(target.rowId());
    Relay relay =
        Relay.of(
            terms,
            joined.rows(),
            null,
            List.copyOf(fields),
            "clause",
            choice(joined, clauses),
            position);
    List<Integer> acting =
        IntStream.range(0, clauses.size())
            .filter(i -> clauses.get(i).action() != ChangeSyntax.Plain.NOTHING)
            .boxed()
            .toList();
    RowSource.Sharing sharing =
        acting.size() > 1 ? RowSource.Sharing.ALWAYS : RowSource.Sharing.NEVER;
    RowSource chosen =
        new RowSource.Named("merge", queries.close(relay.query()).query(), () -> sharing);
    Supplier<Relay.Read> reader =
        () ->
            relay.read(
                new FromResolver(queries, context).of(chosen, relay.query().columns(), position));
    List<ResolvedQuery> selects = new ArrayList<>();
    for (int number : acting) {
      Relay.Read rows = reader.get();
      selects.add(select(rows, number(number), action(clauses.get(number), joined, rows)));
    }
    if (selects.isEmpty()) {
      Relay.Read rows = reader.get();
      return select(rows, noClause(), target.through(rows.passed(), rows.from()).delete(position));
    }
    return selects.size() == 1
        ? selects.get(0)
        : queries.combine(SqlStdOperatorTable.UNION_ALL, selects, position);
  }

  private ResolvedQuery select(Relay.Read rows, Term clause, List<Term> change) {
    Term taken = terms.compare(Comparison.EQUAL, position, rows.computed().term(position), clause);
    return Layers.query(terms, rows.from().node(), taken, target.changeColumns(), change, position);
  }

  /** The number of the clause that a row takes, or NULL. */
  private Term choice(Joined joined, List<When> clauses) {
    List<Term> branches = new ArrayList<>();
    branches.add(terms.apply(Form.IS_NULL, position, target.rowId().term(position)));
    branches.add(choice(Match.SOURCE_ONLY, joined, clauses));
    Field hasSource = joined.hasSource();
    if (hasSource != null) {
      branches.add(terms.apply(Form.IS_NULL, position, hasSource.term(position)));
      branches.add(choice(Match.TARGET_ONLY, joined, clauses));
    }
    branches.add(choice(Match.BOTH, joined, clauses));
    return terms.apply(Form.CASE, position, branches);
  }

  private Term choice(Match match, Joined joined, List<When> clauses) {
    Scope scope = new Scope(inSight(match, joined), context);
    List<Term> branches = new ArrayList<>();
    Term otherwise = noClause();
    for (int i = 0; i < clauses.size(); i++) {
      if (clauses.get(i).match() != match) {
        continue;
      }
      SqlNode condition = clauses.get(i).condition();
      if (condition == null) {
        otherwise = number(i);
      } else {
        branches.add(
            ExpressionResolver.condition(queries, scope, condition, "the condition of an action"));
        branches.add(number(i));
      }
    }
    branches.add(otherwise);
    return branches.size() == 1 ? otherwise : terms.apply(Form.CASE, position, branches);
  }

  private Term number(int clause) {
    return Terms.integer(clause + 1, position);
  }

  private Term noClause() {
    return new Term.Constant(Literal.nullOf(DataType.BIGINT), position);
  }

  private Namespace inSight(Match match, Joined joined) {
    return switch (match) {
      case BOTH -> joined.rows().namespace();
      case SOURCE_ONLY -> joined.source();
      case TARGET_ONLY -> target.namespace();
    };
  }

  private List<Term> action(When clause, Joined joined, Relay.Read rows) {
    SqlParserPos at = Source.position(clause.offset());
    Target changed = target.through(rows.passed(), rows.from());
    if (clause.action() == ChangeSyntax.Plain.DELETE) {
      return changed.delete(at);
    }
    boolean inserts = clause.match() == Match.SOURCE_ONLY;
    Scope scope = new Scope(inSight(clause.match(), joined).replace(rows.passed()), context);
    Cells cells = new Cells(queries, scope, inserts ? "VALUES" : "SET");
    Map<ColumnDefinition, Term> values =
        values(clause, cells, joined.source().replace(rows.passed()).fields());
    return inserts
        ? Target.insert(cells.newRow(values, target.table(), at), at)
        : changed.update(values, at);
  }

  private Map<ColumnDefinition, Term> values(When clause, Cells cells, List<Field> source) {
    TableSnapshot table = target.table();
    if (clause.action() instanceof ChangeSyntax.Assign assign) {
      return cells.assign(assign.assignments(), table);
    }
    if (clause.action() instanceof ChangeSyntax.TakeSource take) {
      List<ColumnDefinition> columns =
          Columns.filled(
              take.byName() ? List.of() : table.columns(),
              source.stream().map(Field::name).toList(),
              table,
              queries.source(),
              clause.offset());
      return cells.copy(source, columns, Source.position(clause.offset()));
    }
    ChangeSyntax.Fill fill = (ChangeSyntax.Fill) clause.action();
    List<ColumnDefinition> columns = Columns.listedOrAll(fill.columns(), table, queries.source());
    if (fill.values().size() != columns.size()) {
      throw queries
          .source()
          .error(
              ErrorCode.SYNTAX_ERROR,
              fill.values().get(0).getParserPosition(),
              "This row has %s values where there are %s columns"
                  .formatted(fill.values().size(), columns.size()));
    }
    Map<ColumnDefinition, Term> values = new HashMap<>();
    for (ColumnDefinition column : columns) {
      values.put(column, cells.resolve(fill.values().get(values.size()), column));
    }
    return values;
  }
}
