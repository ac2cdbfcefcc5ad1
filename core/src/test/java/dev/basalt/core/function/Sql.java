package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Just enough of SQL's expressions to write tests in, since core cannot see the planner. Binary
 * operators have no precedence and bind from the left. {@code $TYPE} is a column of that type.
 */
final class Sql {
  private static final Pattern TOKEN =
      Pattern.compile("(?:'[^']*')+|[\\d.]+(?:e-?\\d+)?|\\w+|::|\\|\\||[<>=]+|\\S");

  private final Deque<String> tokens = new ArrayDeque<>();
  private int columns;

  private Sql(String sql) {
    TOKEN.matcher(sql).results().forEach(token -> tokens.add(token.group()));
  }

  static Expr parse(String sql) {
    Sql parser = new Sql(sql);
    Expr expr = parser.expression();
    if (!parser.tokens.isEmpty()) {
      throw new IllegalArgumentException("Left over in " + sql + ": " + parser.tokens);
    }
    return expr;
  }

  /** The value as text, a colon and its type; or "error" and the SQLSTATE. */
  static String outcome(String sql) {
    try {
      Literal value = Evaluator.constant(parse(sql));
      return ValueText.format(value.type(), value.value()) + " : " + value.type();
    } catch (BasaltException e) {
      return "error " + e.code().sqlState();
    }
  }

  private Expr expression() {
    Expr left = operand();
    while (!tokens.isEmpty() && !List.of(")", ",", "FROM", "IN", "AS").contains(tokens.peek())) {
      left = binary(left, tokens.pop());
    }
    return left;
  }

  private Expr binary(Expr left, String operator) {
    Expr right = operand();
    for (Comparison comparison : Comparison.values()) {
      if (comparison.symbol().equals(operator)) {
        return Coercion.compare(comparison, left, right);
      }
    }
    return Functions.call(
        operator, accept("ESCAPE") ? List.of(left, right, operand()) : List.of(left, right));
  }

  private Expr operand() {
    Expr expr = primary(tokens.pop());
    while (accept("::")) {
      expr = Casts.explicit(expr, type(tokens.pop()), false);
    }
    return expr;
  }

  private Expr primary(String token) {
    if (token.startsWith("'")) {
      return Literal.text(token.substring(1, token.length() - 1).replace("''", "'"));
    }
    if (Character.isDigit(token.charAt(0))) {
      return number(token);
    }
    return switch (token) {
      case "NULL" -> Literal.nullOf(DataType.NULL);
      case "TRUE" -> Literal.TRUE;
      case "FALSE" -> Literal.FALSE;
      case "$" -> new Column(columns++, "c", type(tokens.pop()));
      case "-" -> number("-" + tokens.pop());
      case "(" -> closed(expression());
      case "DATE", "TIMESTAMP", "INTERVAL" ->
          Evaluator.constant(Casts.explicit(primary(tokens.pop()), type(token), false));
      default -> call(token);
    };
  }

  private Expr call(String name) {
    expect("(");
    List<Expr> arguments = new ArrayList<>();
    if (name.equals("try_cast")) {
      Expr operand = expression();
      expect("AS");
      return closed(Casts.explicit(operand, type(tokens.pop()), true));
    }
    if (name.equals("extract")) {
      arguments.add(Literal.text(tokens.pop()));
      expect("FROM");
    }
    if (!")".equals(tokens.peek())) {
      do {
        arguments.add(expression());
      } while (accept(",") || accept("IN"));
    }
    return closed(
        name.equals("coalesce")
            ? new Expr.Coalesce(Coercion.unify(arguments))
            : Functions.call(name, arguments));
  }

  private static Literal number(String digits) {
    if (digits.contains("e")) {
      return new Literal(DataType.DOUBLE, Double.parseDouble(digits));
    }
    BigDecimal value = new BigDecimal(digits);
    int bits = value.unscaledValue().bitLength();
    if (value.scale() == 0 && bits < Long.SIZE) {
      return new Literal(
          bits < Integer.SIZE ? DataType.INTEGER : DataType.BIGINT, value.longValueExact());
    }
    int precision = Math.min(digits.replaceAll("\\D", "").length(), DataType.MAX_PRECISION);
    return new Literal(DataType.decimal(precision, value.scale()), value);
  }

  private DataType type(String name) {
    TypeKind kind = TypeKind.valueOf(name.toUpperCase(Locale.ROOT));
    if (kind != TypeKind.DECIMAL) {
      return new DataType(kind, 0, 0, List.of());
    }
    expect("(");
    int precision = Integer.parseInt(tokens.pop());
    expect(",");
    return closed(DataType.decimal(precision, Integer.parseInt(tokens.pop())));
  }

  private <T> T closed(T parsed) {
    expect(")");
    return parsed;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw new IllegalArgumentException("Expected " + token + " before " + tokens);
    }
  }

  private boolean accept(String token) {
    boolean found = token.equals(tokens.peek());
    if (found) {
      tokens.pop();
    }
    return found;
  }
}
