package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;

/** How large a statement may be. Each is far above real use, and docs/sql.md lists them. */
public enum SizeLimit {
  LENGTH(16 << 20, "characters in a statement"),
  NAME_LENGTH(1_000, "characters in a name"),
  NESTING(500, "levels of nested expressions"),
  QUERY_NESTING(100, "levels of nested queries and views"),
  TABLES(256, "tables in one FROM clause"),
  SET_OPERATIONS(2_000, "UNION, INTERSECT and EXCEPT operators"),
  GROUPING_SETS(4_096, "grouping sets in one GROUP BY"),
  COLUMNS(4_096, "columns in a table or result"),
  TYPE_NESTING(TypeNames.MOST_LEVELS, "levels of nested types"),
  TYPE_SIZE(100_000, "fields in a type"),
  EXPRESSION_SIZE(250_000, "operations in an expression, counting operands that are read twice"),
  PLAN_SIZE(20_000, "operators in a plan, with views written out"),
  PLAN_DEPTH(1_000, "operators that feed one another");

  private final int maximum;
  private final String what;

  SizeLimit(int maximum, String what) {
    this.maximum = maximum;
    this.what = what;
  }

  /** Checks an expression that may hold an operand twice, and so double in size at each level. */
  public static Expr checked(Expr expr) {
    count(expr, 0);
    return expr;
  }

  /** Checks a computed type, which may hold another twice, and so double in size at each level. */
  public static DataType checkedType(DataType type) {
    countFields(type, 0, 1);
    return type;
  }

  private static int countFields(DataType type, int before, int depth) {
    int count = before + 1;
    TYPE_SIZE.check(count);
    TYPE_NESTING.check(depth);
    // A map's entries are structs, which are no level of its name.
    DataType parent = type.kind() == TypeKind.MAP ? type.elementType() : type;
    for (DataType.Field field : parent.fields()) {
      count = countFields(field.type(), count, depth + 1);
    }
    return count;
  }

  private static int count(Expr expr, int before) {
    int count = before + 1;
    EXPRESSION_SIZE.check(count);
    for (Expr operand : expr.operands()) {
      count = count(operand, count);
    }
    return count;
  }

  public void check(int count) {
    if (count > maximum) {
      boolean isSize =
          this == LENGTH
              || this == NAME_LENGTH
              || this == COLUMNS
              || this == TYPE_NESTING
              || this == TYPE_SIZE;
      throw (isSize ? ErrorCode.LIMIT_EXCEEDED : ErrorCode.STATEMENT_TOO_COMPLEX)
          .exception(
              "The statement is past the limit of "
                  + maximum
                  + " "
                  + what
                  + ". Simplify or split it");
    }
  }
}
