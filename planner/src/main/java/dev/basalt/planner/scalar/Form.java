package dev.basalt.planner.scalar;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Coercion;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The scalar syntax that is not a function of core's and has nothing to vary but its operands. */
public enum Form implements Scalar {
  /** The operand as it is. */
  IDENTITY,
  /** The operand where a BOOLEAN is needed. */
  CONDITION,
  /** The operand of LIMIT or OFFSET. */
  ROW_COUNT,
  /** An argument of generate_series. */
  SERIES_BOUND,
  /** The operand of UNNEST. */
  UNNESTED,
  /** The list to whose elements an expression is applied. */
  MAPPED,
  /** A plus sign. */
  POSITIVE,
  AND,
  OR,
  NOT,
  IS_NULL,
  IS_TRUE,
  IS_FALSE,
  BETWEEN,
  BETWEEN_SYMMETRIC,
  /** Conditions and results in turn, then the result for none. */
  CASE,
  /** A value, then candidates and results in turn, then the result for none. */
  SIMPLE_CASE,
  COALESCE,
  NULLIF;

  @Override
  public Expr build(List<Expr> operands) {
    Expr first = operands.get(0);
    return switch (this) {
      case IDENTITY -> first;
      case CONDITION -> Coercion.condition(first);
      case ROW_COUNT -> bigint(first, ErrorCode.TYPE_MISMATCH, "LIMIT and OFFSET take integers");
      case SERIES_BOUND -> bigint(first, ErrorCode.TYPE_MISMATCH, "A series takes integers");
      case UNNESTED -> Lists.unnested(first, "UNNEST takes a list or a struct");
      case MAPPED -> Lists.unnested(first, "A lambda or a comprehension takes a list");
      case POSITIVE -> positive(first);
      case AND -> Exprs.and(conditions(operands));
      case OR -> Exprs.or(conditions(operands));
      case NOT -> new Expr.Not(Coercion.condition(first));
      case IS_NULL -> new Expr.IsNull(first);
      case IS_TRUE -> is(first, Literal.TRUE);
      case IS_FALSE -> is(first, Literal.FALSE);
      case BETWEEN -> between(first, operands.get(1), operands.get(2));
      case BETWEEN_SYMMETRIC ->
          Exprs.or(
              List.of(
                  between(first, operands.get(1), operands.get(2)),
                  between(first, operands.get(2), operands.get(1))));
      case CASE -> branches(operands, Coercion::condition);
      case SIMPLE_CASE ->
          branches(
              operands.subList(1, operands.size()),
              candidate -> Coercion.compare(Comparison.EQUAL, first, candidate));
      case COALESCE -> operands.size() == 1 ? first : new Expr.Coalesce(Coercion.unify(operands));
      case NULLIF -> nullIf(first, operands.get(1));
    };
  }

  @Override
  public boolean repeatsOperands() {
    return this == BETWEEN || this == BETWEEN_SYMMETRIC || this == SIMPLE_CASE || this == NULLIF;
  }

  /** Whether it is a NULL, a parameter or a quoted literal, whose place decides its type. */
  public static boolean isUntyped(Expr expr) {
    return expr.type().equals(DataType.NULL)
        || (expr instanceof Literal && expr.type().equals(DataType.VARCHAR));
  }

  /** Whether the type is exact and has no fraction. */
  public static boolean isInteger(DataType type) {
    return type.isInteger() || (type.isDecimal() && type.scale() == 0);
  }

  private static Expr bigint(Expr operand, ErrorCode code, String rule) {
    DataType type = operand.type();
    if (!isInteger(type) && !isUntyped(operand)) {
      throw code.exception(rule + ", not " + type);
    }
    return operand instanceof Literal literal && literal.value() instanceof Long value
        ? Literal.bigint(value)
        : new Scalar.Cast(DataType.BIGINT, false).build(List.of(operand));
  }

  /** Takes whatever a minus sign would, and converts it the same way. */
  private static Expr positive(Expr operand) {
    DataType type = operand.type();
    if (!type.isNumeric() && !type.equals(DataType.INTERVAL) && !isUntyped(operand)) {
      throw ErrorCode.UNDEFINED_FUNCTION.exception(
          "A plus sign takes a number or an interval, not " + type + "; remove it or add a cast");
    }
    return Functions.call("negate", List.of(operand)).operands().get(0);
  }

  private static List<Expr> conditions(List<Expr> operands) {
    return operands.stream().map(Coercion::condition).toList();
  }

  private static Expr is(Expr operand, Literal truth) {
    return new Expr.Compare(Comparison.NOT_DISTINCT, Coercion.condition(operand), truth);
  }

  private static Expr between(Expr value, Expr low, Expr high) {
    return new Expr.And(
        List.of(
            Coercion.compare(Comparison.GREATER_OR_EQUAL, value, low),
            Coercion.compare(Comparison.LESS_OR_EQUAL, value, high)));
  }

  private static Expr branches(List<Expr> operands, UnaryOperator<Expr> toCondition) {
    List<Expr> conditions = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    for (int i = 0; i + 1 < operands.size(); i += 2) {
      conditions.add(toCondition.apply(operands.get(i)));
      results.add(operands.get(i + 1));
    }
    results.add(operands.get(operands.size() - 1));
    List<Expr> unified = Coercion.unify(results);
    return new Expr.Case(
        conditions, unified.subList(0, conditions.size()), unified.get(conditions.size()));
  }

  private static Expr nullIf(Expr value, Expr other) {
    Expr result = isUntyped(value) ? Coercion.unify(List.of(value, other)).get(0) : value;
    return new Expr.Case(
        List.of(Coercion.compare(Comparison.EQUAL, result, other)),
        List.of(Literal.nullOf(result.type())),
        result);
  }
}
