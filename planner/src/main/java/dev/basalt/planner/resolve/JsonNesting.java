package dev.basalt.planner.resolve;

import dev.basalt.core.function.Functions;
import dev.basalt.core.function.json.JsonConstruction;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;

/**
 * A call that writes JSON, and which of its arguments are written as calls that give JSON. A scalar
 * is built on placeholders, from which core could not tell those from plain text.
 */
record JsonNesting(String name, List<Boolean> isJson) implements Scalar {
  /** The scalar as it is, unless it writes or casts JSON. */
  static Scalar mark(Scalar scalar, List<Term> operands) {
    if (scalar instanceof Scalar.Function function
        && JsonConstruction.writesJson(function.name())) {
      return new JsonNesting(
          function.name(), operands.stream().map(JsonNesting::givesJson).toList());
    }
    return scalar instanceof Scalar.Cast cast
            && !cast.type().equals(DataType.VARCHAR)
            && givesJson(operands.get(0))
        ? new FromJson(cast)
        : scalar;
  }

  /** A cast of JSON, which takes a string without its quotes and null as NULL. */
  private record FromJson(Scalar.Cast cast) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      Expr json = operands.get(0);
      return cast.build(
          List.of(
              json.type().equals(DataType.VARCHAR)
                  ? Functions.call("json_extract_string", json, Literal.text("$"))
                  : json));
    }
  }

  private static boolean givesJson(Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.expr() instanceof Expr.Call call
          && JsonConstruction.givesJson(call.function());
    }
    return term instanceof Term.Node node
        && node.node() instanceof SqlCall call
        && call.getOperator() instanceof ScalarOperator operator
        && (operator.scalar() instanceof JsonNesting
            || (operator.scalar() instanceof Scalar.Function function
                && JsonConstruction.givesJson(function.name())));
  }

  @Override
  public Expr build(List<Expr> operands) {
    List<Expr> marked = new ArrayList<>(operands);
    for (int i = 0; i < marked.size(); i++) {
      if (isJson.get(i) && marked.get(i).type().equals(DataType.VARCHAR)) {
        marked.set(i, Functions.call("json", marked.get(i)));
      }
    }
    return Functions.call(name, marked);
  }
}
