package dev.basalt.planner.resolve;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.parser.RowFunctions;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves one call of a function in FROM. */
final class TableFunctions {
  static final String SERIES = "generate_series";
  private static final String ORDINALITY = "ordinality";

  private static final List<String> NAMES = List.of(SERIES, "range", Unnests.NAME, "tumble", "hop");

  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final FromResolver from;
  private final Context context;
  private final Syntax.Call call;
  private final SqlParserPos position;
  private final Unnests unnests;
  private final SelectList items;

  /** The context sees the FROM items to the left. */
  TableFunctions(
      QueryResolver queries,
      FromResolver from,
      Context context,
      Syntax.Call call,
      SqlParserPos position) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.from = from;
    this.context = context;
    this.call = call;
    this.position = position;
    this.unnests = new Unnests(queries, position);
    this.items = new SelectList(terms);
  }

  /**
   * Whether a function with these columns has its one column named by its alias, as in PostgreSQL.
   */
  static boolean isNamedByAlias(List<String> columns) {
    return (columns.get(0).equals(SERIES)
            || columns.get(0).equals(Unnests.NAME)
            || RowFunctions.exists(columns.get(0)))
        && columns.stream().skip(1).allMatch(ORDINALITY::equals);
  }

  /** The number of column aliases decides whether a list of structs gives one column or several. */
  FromResolver.From resolve(boolean ordinality, int aliases) {
    String name = call.name();
    FileKind kind = FileKind.ofFunction(name);
    if (kind != null) {
      return new FileFunctions(queries, from, context, position).call(kind, call, ordinality);
    }
    SqlNode list = Unnests.isPlain(call) ? RowFunctions.asList(call, position) : null;
    if (list != null) {
      return unnest(
          ExpressionResolver.withoutRow(queries, context, List.of(list), "FROM"), ordinality, true);
    }
    if (!NAMES.contains(name) || !Unnests.isPlain(call) || call.arguments().isEmpty()) {
      throw undefined(
          "FROM takes plain calls of "
              + String.join(", ", NAMES)
              + ", read_csv, read_json, read_parquet and read_arrow, with arguments");
    }
    if (name.equals("tumble") || name.equals("hop")) {
      if (ordinality) {
        throw source.unsupported(Source.start(position), name + " WITH ORDINALITY");
      }
      return timeWindows(name.equals("hop"));
    }
    List<Term> arguments =
        ExpressionResolver.withoutRow(queries, context, call.arguments(), "FROM");
    if (name.equals(Unnests.NAME)) {
      return unnest(arguments, ordinality, aliases - (ordinality ? 1 : 0) > arguments.size());
    }
    if (!ordinality
        && arguments.size() <= 3
        && arguments.stream().allMatch(TableFunctions::isFixedInteger)) {
      return series(arguments);
    }
    return unnest(
        List.of(terms.apply(new Scalar.Function(name), position, arguments)), ordinality, false);
  }

  private static boolean isFixedInteger(Term bound) {
    return bound instanceof Term.Constant constant
        && (Form.isInteger(constant.expr().type()) || Form.isUntyped(constant.expr()));
  }

  /** Counts without making a list, so it may be of any length. */
  private FromResolver.From series(List<Term> arguments) {
    List<Term> bounds = new ArrayList<>(arguments);
    if (bounds.size() == 1) {
      bounds.add(0, Terms.integer(0, position));
    }
    if (bounds.size() == 2) {
      bounds.add(Terms.integer(1, position));
    }
    bounds.replaceAll(bound -> terms.apply(Form.SERIES_BOUND, position, bound));
    if (!call.name().equals(SERIES)) {
      Term last =
          terms.call("-", position, bounds.get(1), terms.call("sign", position, bounds.get(2)));
      bounds.set(1, terms.apply(Form.SERIES_BOUND, position, last));
    }
    ResolvedQuery row =
        SelectResolver.oneRow(queries, bounds, List.of("start", "stop", "step"), position);
    return from.leaf(
        new RowSource.GeneratedSeries(queries.close(row).query()),
        List.of(call.name()),
        null,
        call.name(),
        position);
  }

  private FromResolver.From unnest(
      List<Term> arguments, boolean ordinality, boolean spreadStructs) {
    Term list = null;
    for (Term argument : arguments) {
      boolean isStruct = terms.isStruct(argument);
      Term value = isStruct ? argument : unnests.elements(argument);
      if (isStruct || (spreadStructs && terms.isStruct(value))) {
        unnests.addFields(items, value, false);
      } else {
        items.add(call.name().contains("array_elements") ? "value" : call.name(), value);
      }
      list = isStruct ? list : value;
    }
    if (ordinality) {
      items.add(ORDINALITY, list == null ? Terms.integer(1, position) : unnests.ordinality(list));
    }
    ResolvedQuery rows = new Layers(queries, Layers.select(null, position), items).finish();
    return from.named(rows.node(), rows.columns(), null, call.name());
  }

  private FromResolver.From timeWindows(boolean hops) {
    List<SqlNode> arguments = call.arguments();
    int needed = hops ? 4 : 3;
    if (arguments.size() < needed
        || arguments.size() > needed + 1
        || !(arguments.get(0) instanceof SqlIdentifier || arguments.get(0).isA(SqlKind.QUERY))
        || !(Syntax.of(arguments.get(1)) instanceof Syntax.Call descriptor)
        || !descriptor.name().equals("descriptor")
        || descriptor.arguments().size() != 1) {
      throw undefined(
          call.name()
              + " takes (TABLE t, DESCRIPTOR(column), "
              + (hops ? "step, " : "")
              + "length [, offset])");
    }
    FromResolver.From table = from.item(arguments.get(0), context);
    Term time =
        ExpressionResolver.forEachRow(
                queries,
                new Scope(table.namespace(), context),
                descriptor.arguments(),
                "DESCRIPTOR")
            .get(0);
    if (terms.type(time).equals(DataType.DATE)) {
      time = terms.apply(new Scalar.Cast(DataType.TIMESTAMP, false), position, time);
    }
    DataType spanType = terms.type(time).isNumeric() ? DataType.BIGINT : DataType.INTERVAL;
    List<Term> spans =
        ExpressionResolver.withoutRow(
            queries, context, arguments.subList(2, arguments.size()), "FROM");
    spans.replaceAll(
        span ->
            span instanceof Term.Constant constant && Form.isUntyped(constant.expr())
                ? terms.apply(new Scalar.Cast(spanType, false), position, span)
                : span);
    Term length = spans.get(hops ? 1 : 0);
    spans.add(hops ? 0 : 1, time);
    Term start =
        terms.apply(new Scalar.Function(hops ? "hop_starts" : "time_bucket"), position, spans);
    start = hops ? unnests.elements(start) : start;
    items.addAll(table.namespace().fields(), position);
    items.add("window_start", start);
    items.add("window_end", terms.call("+", position, start, length));
    return from.derived(
        new Layers(queries, Layers.select(table.node(), position), items).finish(), table);
  }

  private BasaltException undefined(String message) {
    return source.error(ErrorCode.UNDEFINED_FUNCTION, position, message);
  }
}
