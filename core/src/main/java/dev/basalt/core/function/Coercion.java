package dev.basalt.core.function;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The implicit casts. A text literal is PostgreSQL's "unknown" and takes its neighbour's type,
 * though a number in it is never rounded to fit. Other text converts only in a test for equality.
 */
public final class Coercion {
  private Coercion() {}

  /**
   * The type that both convert to, or null. Decimals keep the larger scale, so where that leaves
   * too few of the 38 digits, a large value is an error and no value is rounded.
   */
  public static @Nullable DataType commonType(DataType left, DataType right) {
    if (left.equals(right) || right.kind() == TypeKind.NULL) {
      return left;
    }
    if (left.kind() == TypeKind.NULL) {
      return right;
    }
    if (left.isNumeric() && right.isNumeric()) {
      return commonNumber(left, right);
    }
    if (isBooleanAndInteger(left, right)) {
      return left.isInteger() ? left : right;
    }
    if (left.isNested() && left.kind() == right.kind()) {
      return NestedCasts.commonType(left, right);
    }
    if (isDateOrTimestamp(left) && isDateOrTimestamp(right)) {
      return right.kind() == TypeKind.TIMESTAMP_TZ || left.kind() == TypeKind.DATE ? right : left;
    }
    return null;
  }

  /** The type that all convert to. Fails with 42804 if there is none. */
  static DataType commonType(List<DataType> types) {
    DataType common = DataType.NULL;
    for (DataType type : types) {
      DataType wider = commonType(common, type);
      if (wider == null) {
        throw ErrorCode.TYPE_MISMATCH.exception(
            "Types " + common + " and " + type + " cannot be matched; cast one to the other");
      }
      common = wider;
    }
    return common;
  }

  private static DataType commonNumber(DataType left, DataType right) {
    if (left.isFloating() || right.isFloating()) {
      return left.kind() == TypeKind.DOUBLE || right.kind() == TypeKind.DOUBLE
          ? DataType.DOUBLE
          : DataType.REAL;
    }
    if (left.isInteger() && right.isInteger()) {
      return DecimalTypes.wholeDigits(left) > DecimalTypes.wholeDigits(right) ? left : right;
    }
    return DecimalTypes.common(left, right);
  }

  private static boolean isBooleanAndInteger(DataType left, DataType right) {
    return (left.equals(DataType.BOOLEAN) && right.isInteger())
        || (left.isInteger() && right.equals(DataType.BOOLEAN));
  }

  private static boolean isDateOrTimestamp(DataType type) {
    return type.kind() == TypeKind.DATE
        || type.kind() == TypeKind.TIMESTAMP
        || type.kind() == TypeKind.TIMESTAMP_TZ;
  }

  static boolean isExact(DataType type) {
    return type.isInteger() || type.isDecimal();
  }

  /** The expressions cast to one type, for CASE, COALESCE, IN and VALUES. Fails with 42804. */
  public static List<Expr> unify(List<Expr> exprs) {
    List<DataType> known = new ArrayList<>();
    for (Expr expr : exprs) {
      if (!Literals.isUntyped(expr)) {
        known.add(expr.type());
      }
    }
    DataType type = commonType(known.isEmpty() ? Exprs.types(exprs) : known);
    List<Expr> unified = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      unified.add(typedLike(expr, type));
    }
    type = commonType(Exprs.types(unified));
    for (int i = 0; i < unified.size(); i++) {
      unified.set(i, implicit(unified.get(i), type));
    }
    return unified;
  }

  /**
   * Builds a comparison, converting a literal in preference to the other side. It also sees through
   * a lossless cast opposite a literal, so it is worth calling again after constants are folded.
   * Fails with 42883 if the types do not compare.
   */
  public static Expr compare(Comparison comparison, Expr left, Expr right) {
    Expr first = typedLike(left, right.type());
    Expr second = typedLike(right, first.type());
    boolean orders = comparison.holds(-1) != comparison.holds(1);
    if (!orders) {
      first = readAs(first, second.type());
      second = readAs(second, first.type());
    }
    DataType common = commonType(first.type(), second.type());
    // Ordering a truth against a number would let 1 < x < 3 pass for a range.
    if (common == null || (orders && isBooleanAndInteger(first.type(), second.type()))) {
      throw ErrorCode.UNDEFINED_FUNCTION.exception(
          "Cannot compare %s %s %s; cast one side to the other's type"
              .formatted(left.type(), comparison.symbol(), right.type()));
    }
    Expr.Compare narrowed = null;
    if (second instanceof Literal literal && !(first instanceof Literal)) {
      narrowed = LiteralComparison.narrow(comparison, first, literal);
    } else if (first instanceof Literal literal && !(second instanceof Literal)) {
      Expr.Compare flipped = LiteralComparison.narrow(comparison.flipped(), second, literal);
      narrowed = flipped == null ? null : flip(flipped);
    }
    if (narrowed != null) {
      return narrowed;
    }
    if (Exprs.comparable(first.type(), second.type())) {
      return new Expr.Compare(comparison, first, second);
    }
    if (common.kind() == TypeKind.REAL && (first.type().isInteger() || second.type().isInteger())) {
      common = DataType.DOUBLE;
    }
    return new Expr.Compare(comparison, comparable(first, common), comparable(second, common));
  }

  /** Text is read as what it is to equal. It has an order of its own, so no order is guessed. */
  private static Expr readAs(Expr expr, DataType other) {
    return expr.type().equals(DataType.VARCHAR) && !other.isNested() && !other.equals(DataType.NULL)
        ? implicit(expr, other)
        : expr;
  }

  private static Expr.Compare flip(Expr.Compare compare) {
    return new Expr.Compare(
        compare.comparison().flipped(), /* left= */ compare.right(), /* right= */ compare.left());
  }

  /** Decimals compare at one scale whatever their precision, so only one side needs a cast. */
  private static Expr comparable(Expr expr, DataType common) {
    return implicit(
        expr, common.isDecimal() ? DecimalTypes.atScale(expr.type(), common.scale()) : common);
  }

  /**
   * The expression as a BOOLEAN, for WHERE, ON, WHEN and the logical operators. An integer is true
   * unless it is 0. Fails with 42804.
   */
  public static Expr condition(Expr expr) {
    if (expr.type().isInteger()) {
      return compare(Comparison.NOT_EQUAL, expr, new Literal(expr.type(), 0L));
    }
    if (expr.type().kind() != TypeKind.BOOLEAN && !Literals.isUntyped(expr)) {
      throw ErrorCode.TYPE_MISMATCH.exception(
          "A condition must be BOOLEAN, not "
              + expr.type()
              + "; compare it with a value or cast it");
    }
    return implicit(expr, DataType.BOOLEAN);
  }

  private static Expr typedLike(Expr expr, DataType neighbour) {
    if (!Literals.isUntyped(expr) || neighbour.kind() == TypeKind.NULL) {
      return expr;
    }
    return isExact(neighbour) && Literals.text(expr) != null
        ? Literals.asNumber(expr, neighbour)
        : implicit(expr, neighbour);
  }

  /** A cast that the rules have already allowed. */
  static Expr implicit(Expr expr, DataType type) {
    if (expr.type().equals(type)) {
      return expr;
    }
    Literal converted = expr instanceof Literal literal ? Literals.convert(literal, type) : null;
    return converted != null ? converted : Casts.build(expr, type, false);
  }
}
