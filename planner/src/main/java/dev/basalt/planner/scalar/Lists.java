package dev.basalt.planner.scalar;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Coercion;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.ArrayList;
import java.util.List;

/** The operations on lists that are syntax and not functions. */
final class Lists {
  private Lists() {}

  /** The operand of UNNEST. */
  static Expr unnested(Expr list, String rule) {
    if (list.type().equals(DataType.NULL)) {
      return Casts.explicit(list, DataType.list(DataType.NULL), false);
    }
    return checked(list, rule);
  }

  /** The three-valued OR of the comparison over the elements, without a row for each. */
  static Expr any(Comparison comparison, Expr value, Expr operand) {
    Expr list =
        Form.isUntyped(operand)
            ? Casts.explicit(operand, DataType.list(value.type()), false)
            : checked(operand, "ANY and ALL take a query or a list");
    List<Expr> tests = new ArrayList<>();
    if (comparison == Comparison.EQUAL) {
      tests.add(Functions.call("list_contains", list, value));
    } else {
      if (comparison.holds(-1)) {
        tests.add(Coercion.compare(comparison, value, Functions.call("list_max", list)));
      }
      if (comparison.holds(1)) {
        tests.add(Coercion.compare(comparison, value, Functions.call("list_min", list)));
      }
    }
    Expr length = Functions.call("cardinality", list);
    Expr hasNull = Coercion.compare(Comparison.LESS, Functions.call("list_count", list), length);
    tests.add(new Expr.And(List.of(hasNull, Literal.nullOf(DataType.BOOLEAN))));
    return new Expr.And(
        List.of(Coercion.compare(Comparison.GREATER, length, Literal.bigint(0)), Exprs.or(tests)));
  }

  private static Expr checked(Expr list, String rule) {
    if (list.type().kind() != TypeKind.LIST) {
      throw ErrorCode.TYPE_MISMATCH.exception(rule + ", not " + list.type());
    }
    return list;
  }
}
