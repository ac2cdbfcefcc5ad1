package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.ChangeSyntax;
import dev.basalt.planner.parser.ChangeSyntax.Match;
import dev.basalt.planner.parser.ChangeSyntax.When;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves an INSERT that says what to do with a row whose key is taken. */
final class UpsertResolver {
  private static final String EXCLUDED = "excluded";

  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final Context context;
  private final FromResolver from;
  private final Target target;
  private final TableSnapshot table;
  private final SqlParserPos position;

  UpsertResolver(QueryResolver queries, Context context, Target target, SqlParserPos position) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.context = context;
    this.from = new FromResolver(queries, context);
    this.target = target;
    this.table = target.table();
    this.position = position;
  }

  /** The rows to add if a conflict does nothing, and otherwise changes. */
  ResolvedQuery resolve(ChangeSyntax.Insert insert, ChangeSyntax.Conflict conflict) {
    List<ColumnDefinition> targets = Columns.targets(insert, table, source);
    ResolvedQuery query = queries.resolve(insert.query(), context, targets);
    SqlParserPos at = insert.query().getParserPosition();
    List<ColumnDefinition> given =
        Columns.filled(targets, query.columns(), table, source, Source.start(at));
    FromResolver.From rows = from.of(query);
    Cells cells = Cells.ofDefaults(queries);
    List<Term> row = cells.newRow(cells.copy(rows.namespace().fields(), given, at), table, at);
    ResolvedQuery proposed = select(rows, null, Columns.names(table.columns()), row);
    List<List<Integer>> keys = keys(conflict);
    if (conflict.clause().action() == ChangeSyntax.Plain.NOTHING) {
      return keys.isEmpty() ? proposed : withFreeKeys(proposed, keys);
    }
    if (keys.size() != 1) {
      throw source.error(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          conflict.clause().offset(),
          Source.quote(table.name().toString())
              + (keys.isEmpty()
                  ? " has no PRIMARY KEY or UNIQUE key on which rows could conflict"
                  : " has several keys. Name one: ON CONFLICT (column, ...) DO UPDATE"));
    }
    return update(proposed, keys.get(0), conflict.clause(), given);
  }

  /** The columns of each key on which a conflict is handled. */
  private List<List<Integer>> keys(ChangeSyntax.Conflict conflict) {
    List<Index> keys = table.indexes().stream().filter(Index::isUnique).toList();
    Name constraint = conflict.constraint();
    if (constraint != null) {
      keys = keys.stream().filter(key -> key.name().equalsIgnoreCase(constraint.text())).toList();
      if (keys.isEmpty()) {
        throw source.error(
            ErrorCode.UNDEFINED_OBJECT,
            constraint.offset(),
            "%s has no key named %s"
                .formatted(Source.quote(table.name().toString()), Source.quote(constraint.text())));
      }
    } else if (!conflict.columns().isEmpty()) {
      Set<Integer> named =
          Set.copyOf(Columns.positions(conflict.columns(), table.name(), table.columns(), source));
      keys = keys.stream().filter(key -> Set.copyOf(key.columns()).equals(named)).toList();
      if (keys.isEmpty()) {
        throw source.error(
            ErrorCode.INVALID_COLUMN_REFERENCE,
            conflict.columns().get(0).offset(),
            Source.quote(table.name().toString())
                + " has no PRIMARY KEY or UNIQUE key of exactly these columns");
      }
    }
    return keys.stream().map(key -> key.columns().stream().sorted().toList()).distinct().toList();
  }

  private ResolvedQuery update(
      ResolvedQuery proposed, List<Integer> key, When clause, List<ColumnDefinition> given) {
    FromResolver.From excluded = from.named(proposed.node(), proposed.columns(), null, EXCLUDED);
    Namespace own = target.namespace();
    if (own.fieldsOf(List.of(EXCLUDED)) != null) {
      throw source.error(
          ErrorCode.DUPLICATE_ALIAS,
          position,
          "\"excluded\" means the new row here. Give the table another alias");
    }
    // A bare name means the row that is there.
    Namespace both =
        new Namespace(
            List.of(own.items().get(0), excluded.namespace().items().get(0)), own.fields());
    FromResolver.From joined = new FromResolver.From(match(excluded, target, key), both);
    When matched =
        clause.action() instanceof ChangeSyntax.Assign
            ? clause
            : new When(Match.BOTH, null, replacing(given, clause.offset()), clause.offset());
    When unmatched =
        new When(Match.SOURCE_ONLY, null, new ChangeSyntax.TakeSource(false), clause.offset());
    return new MergeResolver(queries, context, target, position)
        .changes(
            new MergeResolver.Joined(joined, excluded.namespace(), null),
            List.of(matched, unmatched));
  }

  /** OR REPLACE sets the columns that the INSERT gives, as DuckDB's does. */
  private static ChangeSyntax.Action replacing(List<ColumnDefinition> given, int offset) {
    return new ChangeSyntax.Assign(
        given.stream()
            .map(
                column ->
                    new ChangeSyntax.Assignment(
                        List.of(new Name(column.name(), offset)),
                        new SqlIdentifier(
                            List.of(EXCLUDED, column.name()), Source.position(offset))))
            .toList());
  }

  /** Joins each row, whose first fields are the table's columns, to the one that has its key. */
  private SqlNode match(FromResolver.From rows, Target stored, List<Integer> key) {
    List<Term> equalities = new ArrayList<>();
    for (int column : key) {
      equalities.add(
          terms.compare(
              Comparison.EQUAL, position, field(rows, column), field(stored.from(), column)));
    }
    SqlNode on = terms.condition(terms.and(equalities, position), position);
    return JoinResolver.node(rows, JoinType.LEFT, stored.from(), on, position);
  }

  /**
   * The rows whose keys are neither in the table nor in an earlier row that is added. A row that is
   * the first on all its keys is surely added, and those that share a key with it are not. Any
   * other can be added unless it clashes with another such, which the table then refuses.
   */
  private ResolvedQuery withFreeKeys(ResolvedQuery proposed, List<List<Integer>> keys) {
    Analytics analytics = new Analytics(queries);
    int place = table.columns().size();
    FromResolver.From rows =
        adding(
            from.of(proposed),
            null,
            "place",
            analytics.number("row_number", List.of(), List.of(), position));
    List<Term> free = new ArrayList<>();
    for (List<Integer> key : keys) {
      Target stored = Target.of(queries, table, null, position);
      rows = new FromResolver.From(match(rows, stored, key), rows.namespace());
      free.add(terms.apply(Form.IS_NULL, position, stored.rowId().term(position)));
    }
    List<SortKey> order = List.of(SortKey.ascending(terms.node(field(rows, place))));
    List<Term> firsts = new ArrayList<>();
    for (List<Integer> key : keys) {
      Term number = analytics.number("row_number", partition(rows, key), order, position);
      firsts.add(
          unlessNull(
              rows,
              key,
              terms.compare(Comparison.EQUAL, position, number, Terms.integer(1, position))));
    }
    rows = adding(rows, terms.and(free, position), "first", terms.and(firsts, position));
    Term kept = field(rows, place + 1);
    if (keys.size() > 1) {
      List<Term> unblocked = new ArrayList<>();
      for (List<Integer> key : keys) {
        Term taken =
            analytics.window(
                analytics.call(
                    "bool_or", List.of(field(rows, place + 1)), false, null, List.of(), position),
                false,
                new Analytics.Over(partition(rows, key), List.of(), Frame.DEFAULT, List.of()));
        unblocked.add(unlessNull(rows, key, terms.apply(Form.NOT, position, taken)));
      }
      rows =
          adding(
              rows,
              null,
              "kept",
              terms.apply(Form.OR, position, List.of(kept, terms.and(unblocked, position))));
      kept = field(rows, place + 2);
    }
    List<Term> columns =
        rows.namespace().fields().stream().limit(place).map(field -> field.term(position)).toList();
    ResolvedQuery added = select(rows, kept, proposed.columns(), columns);
    ((SqlSelect) added.node())
        .setOrderBy(SqlNodeList.of(SortKey.ascending(terms.node(field(rows, place))).node()));
    return added;
  }

  /** A key that holds a NULL conflicts with none. */
  private Term unlessNull(FromResolver.From rows, List<Integer> key, Term isFree) {
    List<Term> tests = new ArrayList<>(List.of(isFree));
    key.forEach(column -> tests.add(terms.apply(Form.IS_NULL, position, field(rows, column))));
    return terms.apply(Form.OR, position, tests);
  }

  private List<SqlNode> partition(FromResolver.From rows, List<Integer> key) {
    return key.stream().map(column -> terms.node(field(rows, column))).toList();
  }

  private FromResolver.From adding(
      FromResolver.From rows, @Nullable Term where, String name, Term value) {
    return from.of(
        Relay.of(terms, rows, where, rows.namespace().fields(), name, value, position).query());
  }

  private ResolvedQuery select(
      FromResolver.From rows, @Nullable Term where, List<String> names, List<Term> values) {
    return Layers.query(terms, rows.node(), where, names, values, position);
  }

  private Term field(FromResolver.From rows, int column) {
    return rows.namespace().fields().get(column).term(position);
  }
}
