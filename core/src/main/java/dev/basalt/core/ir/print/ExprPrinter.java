package dev.basalt.core.ir.print;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes an expression much as SQL would. The result is not {@linkplain SafeText escaped}. */
public final class ExprPrinter implements Expr.Visitor<String> {
  private static final int LISTED_VALUES = 10;

  private final Function<Column, String> names;

  public ExprPrinter(Function<Column, String> names) {
    this.names = names;
  }

  public String print(Expr expr) {
    return expr.accept(this);
  }

  /** Prints the expressions with commas between them. */
  public String print(List<? extends Expr> exprs) {
    StringJoiner joined = new StringJoiner(", ");
    exprs.forEach(expr -> joined.add(print(expr)));
    return joined.toString();
  }

  /** How tightly the expression binds: a higher number needs no parentheses within a lower. */
  private static int precedence(Expr expr) {
    if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      return 0;
    }
    if (expr instanceof Expr.Compare
        || expr instanceof Expr.Not
        || expr instanceof Expr.IsNull
        || expr instanceof Expr.InList) {
      return 1;
    }
    return expr instanceof Expr.Call call && isOperator(call) ? 2 : 3;
  }

  private static boolean isOperator(Expr.Call call) {
    return call.operands().size() == 2 && call.function().chars().noneMatch(Character::isLetter);
  }

  private String operand(Expr operand, Expr parent) {
    return precedence(operand) > precedence(parent) ? print(operand) : "(" + print(operand) + ")";
  }

  private String infix(Expr expr, String operator) {
    StringJoiner joined = new StringJoiner(" " + operator + " ");
    expr.operands().forEach(operand -> joined.add(operand(operand, expr)));
    return joined.toString();
  }

  private static String value(DataType type, @Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    return switch (type.kind()) {
      case NULL, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE -> value.toString();
      case BOOLEAN -> (Boolean) value ? "TRUE" : "FALSE";
      case DECIMAL -> value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
      case VARCHAR -> "'" + value.toString().replace("'", "''") + "'";
      case VARBINARY -> "X'" + value + "'";
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, UUID ->
          type + " '" + value.toString().replace('T', ' ') + "'";
      case INTERVAL -> interval((Interval) value);
      case LIST, MAP, STRUCT -> {
        boolean list = type.kind() != TypeKind.STRUCT;
        StringJoiner joined = new StringJoiner(", ", list ? "[" : "ROW(", list ? "]" : ")");
        List<?> parts = (List<?>) value;
        for (int i = 0; i < parts.size(); i++) {
          joined.add(value(type.fields().get(list ? 0 : i).type(), parts.get(i)));
        }
        yield joined.toString();
      }
    };
  }

  private static String interval(Interval interval) {
    StringJoiner parts =
        new StringJoiner(" ", "INTERVAL '", "'").setEmptyValue("INTERVAL '0 days'");
    if (interval.months() != 0) {
      parts.add(interval.months() + " months");
    }
    if (interval.days() != 0) {
      parts.add(interval.days() + " days");
    }
    if (interval.micros() != 0) {
      parts.add(
          BigDecimal.valueOf(interval.micros(), 6).stripTrailingZeros().toPlainString()
              + " seconds");
    }
    return parts.toString();
  }

  @Override
  public String column(Column column) {
    return names.apply(column);
  }

  @Override
  public String literal(Literal literal) {
    return value(literal.type(), literal.value());
  }

  @Override
  public String parameter(Expr.Parameter parameter) {
    return "?" + (parameter.index() + 1);
  }

  @Override
  public String call(Expr.Call call) {
    return isOperator(call)
        ? infix(call, call.function())
        : call.function() + "(" + print(call.operands()) + ")";
  }

  @Override
  public String cast(Expr.Cast cast) {
    return (cast.orNull() ? "TRY_CAST(" : "CAST(")
        + print(cast.operand())
        + " AS "
        + cast.type()
        + ")";
  }

  @Override
  public String compare(Expr.Compare compare) {
    return infix(compare, compare.comparison().symbol());
  }

  @Override
  public String and(Expr.And and) {
    return infix(and, "AND");
  }

  @Override
  public String or(Expr.Or or) {
    return infix(or, "OR");
  }

  @Override
  public String not(Expr.Not not) {
    return not.operand() instanceof Expr.IsNull isNull
        ? operand(isNull.operand(), not) + " IS NOT NULL"
        : "NOT " + operand(not.operand(), not);
  }

  @Override
  public String isNull(Expr.IsNull isNull) {
    return operand(isNull.operand(), isNull) + " IS NULL";
  }

  @Override
  public String caseWhen(Expr.Case caseWhen) {
    StringBuilder text = new StringBuilder("CASE");
    for (int i = 0; i < caseWhen.conditions().size(); i++) {
      text.append(" WHEN ").append(print(caseWhen.conditions().get(i)));
      text.append(" THEN ").append(print(caseWhen.results().get(i)));
    }
    return text.append(" ELSE ").append(print(caseWhen.otherwise())).append(" END").toString();
  }

  @Override
  public String coalesce(Expr.Coalesce coalesce) {
    return "COALESCE(" + print(coalesce.operands()) + ")";
  }

  @Override
  public String inList(Expr.InList inList) {
    List<Literal> values = inList.values();
    int hidden = values.size() - LISTED_VALUES;
    String listed =
        hidden > 0
            ? print(values.subList(0, LISTED_VALUES)) + " and " + hidden + " more"
            : print(values);
    return operand(inList.operand(), inList) + " IN (" + listed + ")";
  }
}
