package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.planner.calcite.JoinOperator;
import dev.basalt.planner.calcite.LateralOperator;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves a join of two resolved sides. USING and NATURAL become ON. */
final class JoinResolver {
  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final Context context;

  JoinResolver(QueryResolver queries, Context context) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.context = context;
  }

  /** The boundary holds whatever the right side read of the left. */
  FromResolver.From resolve(
      SqlJoin join, FromResolver.From left, FromResolver.From right, Boundary boundary) {
    SqlParserPos position = join.getParserPosition();
    JoinType type = type(join);
    List<Namespace.Item> items = items(left.namespace(), right.namespace(), position);
    List<Field> fields = new ArrayList<>(left.namespace().fields());
    fields.addAll(right.namespace().fields());
    Term condition;
    SqlNode written = join.getCondition();
    if (written != null && join.getConditionType() == JoinConditionType.ON) {
      Scope scope = new Scope(new Namespace(items, fields), context);
      condition = ExpressionResolver.forEachRow(queries, scope, List.of(written), "ON").get(0);
    } else {
      condition = merge(commonColumns(join, left, right), type, left, right, fields, position);
    }
    SqlNode on = terms.condition(condition, position);
    boolean filters = type == JoinType.LEFT_SEMI_JOIN || type == JoinType.LEFT_ANTI_JOIN;
    boolean special = filters || isAsof(type);
    if (special) {
      on =
          new JoinOperator(queries.resolution().uniqueName(), type, source, position)
              .call(List.of(on), position);
    }
    if (!boundary.arguments().isEmpty()) {
      if (type == JoinType.RIGHT || type == JoinType.FULL || isAsof(type)) {
        throw source.error(
            ErrorCode.INVALID_COLUMN_REFERENCE,
            boundary.arguments().get(0).getParserPosition(),
            "The right side of a " + type + " JOIN cannot read the left");
      }
      List<SqlNode> operands = new ArrayList<>(List.of(on));
      operands.addAll(boundary.arguments());
      on =
          new LateralOperator(queries.resolution().uniqueName(), boundary.values())
              .call(operands, position);
    }
    return new FromResolver.From(
        node(left, special ? JoinType.INNER : type, right, on, position),
        filters ? left.namespace() : new Namespace(items, fields));
  }

  static SqlNode node(
      FromResolver.From left,
      JoinType type,
      FromResolver.From right,
      SqlNode on,
      SqlParserPos position) {
    return new SqlJoin(
        position,
        requireNonNull(left.node()),
        SqlLiteral.createBoolean(false, position),
        type.symbol(position),
        requireNonNull(right.node()),
        JoinConditionType.ON.symbol(position),
        on);
  }

  private static boolean isAsof(JoinType type) {
    return type == JoinType.ASOF || type == JoinType.LEFT_ASOF;
  }

  private JoinType type(SqlJoin join) {
    JoinType type = join.getJoinType();
    boolean isCross = type == JoinType.COMMA || type == JoinType.CROSS;
    int conditions = (join.isNatural() ? 1 : 0) + (join.getCondition() == null ? 0 : 1);
    if (conditions != (isCross ? 0 : 1)) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          join.getParserPosition(),
          "Syntax error: a join takes exactly one of ON, USING, NATURAL and CROSS");
    }
    return isCross ? JoinType.INNER : type;
  }

  private List<Namespace.Item> items(Namespace left, Namespace right, SqlParserPos position) {
    List<Namespace.Item> items = new ArrayList<>(left.items());
    for (Namespace.Item item : right.items()) {
      String alias = item.alias();
      if (alias != null && left.items().stream().anyMatch(item::clashesWith)) {
        throw source.error(
            ErrorCode.DUPLICATE_ALIAS,
            position,
            "FROM has two items named " + Source.quote(alias) + ". Give one an alias");
      }
      items.add(item);
    }
    return items;
  }

  private static List<SqlIdentifier> commonColumns(
      SqlJoin join, FromResolver.From left, FromResolver.From right) {
    List<SqlIdentifier> names = new ArrayList<>();
    if (join.getCondition() instanceof SqlNodeList using) {
      using.forEach(name -> names.add((SqlIdentifier) name));
    } else if (join.isNatural()) {
      for (Field field : left.namespace().fields()) {
        if (!Namespace.named(field.name(), right.namespace().fields()).isEmpty()) {
          names.add(new SqlIdentifier(field.name(), join.getParserPosition()));
        }
      }
    }
    return names;
  }

  /** Equates the common columns, and among the fields replaces each pair by one at the front. */
  private Term merge(
      List<SqlIdentifier> names,
      JoinType type,
      FromResolver.From left,
      FromResolver.From right,
      List<Field> fields,
      SqlParserPos position) {
    List<Term> equalities = new ArrayList<>();
    List<Field> merged = new ArrayList<>();
    for (SqlIdentifier name : names) {
      SqlParserPos at = name.getParserPosition();
      Field first = only(name, left, "left");
      Field second = only(name, right, "right");
      if (!fields.remove(first) || !fields.remove(second)) {
        throw source.error(
            ErrorCode.DUPLICATE_COLUMN, at, "USING names " + Source.quote(first.name()) + " twice");
      }
      List<Term> pair = List.of(new Term.Node(first.read(at)), new Term.Node(second.read(at)));
      boolean isTime = isAsof(type) && equalities.size() == names.size() - 1;
      equalities.add(
          terms.apply(
              new Scalar.Compare(isTime ? Comparison.GREATER_OR_EQUAL : Comparison.EQUAL),
              at,
              pair));
      merged.add(
          switch (type) {
            case RIGHT -> second;
            case FULL ->
                new Field(
                    first.name(),
                    terms.node(terms.apply(Form.COALESCE, at, pair)),
                    "coalesce(" + first.text() + ", " + second.text() + ")");
            default -> first;
          });
    }
    fields.addAll(0, merged);
    return terms.and(equalities, position);
  }

  private Field only(SqlIdentifier name, FromResolver.From side, String which) {
    List<Field> found = Namespace.named(name.getSimple(), side.namespace().fields());
    if (found.size() != 1) {
      throw source.error(
          found.isEmpty() ? ErrorCode.UNDEFINED_COLUMN : ErrorCode.AMBIGUOUS_COLUMN,
          name.getParserPosition(),
          "The %s side of the join has %s named %s"
              .formatted(
                  which,
                  found.isEmpty() ? "no column" : "more than one column",
                  Source.quote(name.getSimple())));
    }
    return found.get(0);
  }
}
