package dev.basalt.planner.optimizer.simplify;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Brings comparisons to the form {@code column op literal}, with both of the column's type. */
public final class Comparisons {
  private Comparisons() {}

  /** The operands must be comparable, and simplified already. */
  public static Expr compare(Comparison comparison, Expr left, Expr right) {
    if (right instanceof Literal literal) {
      return withLiteral(comparison, left, literal);
    }
    if (left instanceof Literal || (left instanceof Expr.Parameter && right instanceof Column)) {
      return compare(comparison.flipped(), right, left);
    }
    Expr bareLeft = ExactCasts.strip(left);
    Expr bareRight = ExactCasts.strip(right);
    return Exprs.comparable(bareLeft.type(), bareRight.type())
        ? new Expr.Compare(comparison, bareLeft, bareRight)
        : new Expr.Compare(comparison, left, right);
  }

  /** The values need only be comparable with the operand. */
  public static Expr inList(Expr operand, List<Literal> values) {
    Expr bare = ExactCasts.strip(operand);
    Set<Literal> members = new LinkedHashSet<>();
    for (Literal value : values) {
      ExactCasts.Floor floor = ExactCasts.floor(value, bare.type());
      if (floor.exact()) {
        members.add(requireNonNull(floor.value()));
      }
    }
    return switch (members.size()) {
      case 0 -> unlessNull(bare, false);
      case 1 -> withLiteral(Comparison.EQUAL, bare, members.iterator().next());
      default -> new Expr.InList(bare, List.copyOf(members));
    };
  }

  private static Expr withLiteral(Comparison comparison, Expr operand, Literal literal) {
    if (literal.value() == null) {
      if (!comparison.isNullSafe()) {
        return Literal.nullOf(DataType.BOOLEAN);
      }
      Expr isNull = new Expr.IsNull(operand);
      return comparison == Comparison.NOT_DISTINCT ? isNull : new Expr.Not(isNull);
    }
    if (literal.value() instanceof Boolean truth
        && (comparison == Comparison.EQUAL || comparison == Comparison.NOT_EQUAL)) {
      return truth == (comparison == Comparison.EQUAL) ? operand : Logic.not(operand);
    }
    Expr bare = ExactCasts.strip(operand);
    ExactCasts.Floor floor = ExactCasts.floor(literal, bare.type());
    Literal bound = floor.value();
    if (bound == null) {
      return decided(comparison, bare, comparison.holds(floor.aboveAll() ? -1 : 1));
    }
    if (floor.exact()) {
      return new Expr.Compare(comparison, bare, bound);
    }
    return switch (comparison) {
      case LESS, LESS_OR_EQUAL -> new Expr.Compare(Comparison.LESS_OR_EQUAL, bare, bound);
      case GREATER, GREATER_OR_EQUAL -> new Expr.Compare(Comparison.GREATER, bare, bound);
      case EQUAL, NOT_DISTINCT -> decided(comparison, bare, false);
      case NOT_EQUAL, DISTINCT -> decided(comparison, bare, true);
    };
  }

  private static Expr decided(Comparison comparison, Expr operand, boolean result) {
    return comparison.isNullSafe()
        ? new Literal(DataType.BOOLEAN, result)
        : unlessNull(operand, result);
  }

  /** NULL where the operand is NULL, and the result elsewhere. */
  private static Expr unlessNull(Expr operand, boolean result) {
    Expr isNull = new Expr.IsNull(operand);
    Expr unknown = Literal.nullOf(DataType.BOOLEAN);
    return result
        ? new Expr.Or(List.of(new Expr.Not(isNull), unknown))
        : new Expr.And(List.of(isNull, unknown));
  }
}
