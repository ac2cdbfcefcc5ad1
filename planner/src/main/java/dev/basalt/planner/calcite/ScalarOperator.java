package dev.basalt.planner.calcite;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Parameters;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * A scalar with its constant operands built in. Calcite never sees a literal, so it cannot retype
 * one, and a list of thousands costs it nothing.
 */
public final class ScalarOperator extends CoreOperator {
  /**
   * The expression for operands of certain types, with a slot in place of each. Typing it once, and
   * filling it in later, means that no rewrite of the operands can change an overload.
   */
  public record Template(Expr expr, List<Column> slots) {
    public boolean repeats(int operand) {
      return uses(expr, slots.get(operand)) > 1;
    }

    private static int uses(Expr part, Column slot) {
      return part.equals(slot)
          ? 1
          : part.operands().stream().mapToInt(inner -> uses(inner, slot)).sum();
    }

    public Expr fill(List<Expr> operands) {
      Map<Column, Expr> filling = new HashMap<>();
      for (int i = 0; i < slots.size(); i++) {
        filling.put(slots.get(i), operands.get(i));
      }
      return slots.isEmpty() ? expr : Exprs.substitute(expr, filling);
    }
  }

  private final Scalar scalar;
  private final List<@Nullable Expr> constants;
  private final Parameters parameters;
  private final Source source;
  private final Map<List<DataType>, Template> templates = new HashMap<>();

  /** The constants hold null wherever the call supplies an operand. */
  public ScalarOperator(
      String name,
      Scalar scalar,
      List<@Nullable Expr> constants,
      Parameters parameters,
      Source source) {
    super(name);
    this.scalar = scalar;
    this.constants = constants;
    this.parameters = parameters;
    this.source = source;
  }

  public Scalar scalar() {
    return scalar;
  }

  /** Whether a constant that it holds gives another value each time. */
  public boolean isVolatile() {
    return constants.stream()
        .anyMatch(constant -> constant != null && !Functions.isDeterministic(constant));
  }

  boolean isPlainConjunction() {
    return scalar == Form.AND && constants.stream().allMatch(Objects::isNull);
  }

  public Template template(List<DataType> operands) {
    return templates.computeIfAbsent(operands, this::build);
  }

  private Template build(List<DataType> types) {
    List<Column> slots = new ArrayList<>();
    List<Expr> operands = new ArrayList<>(constants.size());
    for (Expr constant : constants) {
      if (constant == null) {
        slots.add(new Column(-1 - slots.size(), "operand", types.get(slots.size())));
      }
      operands.add(constant == null ? slots.get(slots.size() - 1) : constant);
    }
    return new Template(parameters.build(scalar, operands), slots);
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return SizeLimit.checkedType(source.at(position, () -> template(operands)).expr().type());
  }
}
