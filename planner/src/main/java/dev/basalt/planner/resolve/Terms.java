package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.UnnestOperator;
import dev.basalt.planner.calcite.WindowOperator;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Puts together the terms of one text. */
final class Terms {
  private record Meaning(Scalar scalar, List<@Nullable Expr> constants) {}

  private static final Scalar CURRENT_SCHEMA = new Scalar.Function("current_schema");

  private final Resolution resolution;
  private final Source source;
  // One operator for each meaning, so that GROUP BY x + 1 matches SELECT x + 1.
  private final Map<Meaning, ScalarOperator> operators = new HashMap<>();

  Terms(Resolution resolution, Source source) {
    this.resolution = resolution;
    this.source = source;
  }

  Term apply(Scalar scalar, SqlParserPos position, Term operand) {
    return apply(scalar, position, List.of(operand));
  }

  Term apply(Scalar written, SqlParserPos position, List<Term> operands) {
    if (operands.isEmpty() && written.equals(CURRENT_SCHEMA)) {
      return new Term.Constant(Literal.text(resolution.path().current()), position);
    }
    Scalar scalar = JsonNesting.mark(written, operands);
    List<SqlNode> nodes = new ArrayList<>();
    List<@Nullable Expr> constants = split(scalar, operands, nodes);
    if (!nodes.isEmpty()) {
      return new Term.Node(operator(scalar, constants).call(nodes, position));
    }
    List<Expr> arguments = constants.stream().map(Objects::requireNonNull).toList();
    Expr built = source.at(position, () -> resolution.parameters().build(scalar, arguments));
    SizeLimit.checkedType(built.type());
    return new Term.Constant(scalar.repeatsOperands() ? SizeLimit.checked(built) : built, position);
  }

  static Term integer(long value, SqlParserPos position) {
    return new Term.Constant(Literal.bigint(value), position);
  }

  Term call(String function, SqlParserPos position, Term... operands) {
    return apply(new Scalar.Function(function), position, List.of(operands));
  }

  Term compare(Comparison comparison, SqlParserPos position, Term left, Term right) {
    return apply(new Scalar.Compare(comparison), position, List.of(left, right));
  }

  Term isNotNull(Term operand, SqlParserPos position) {
    return apply(Form.NOT, position, apply(Form.IS_NULL, position, operand));
  }

  /** The conditions are BOOLEAN already. */
  Term and(List<Term> conditions, SqlParserPos position) {
    return switch (conditions.size()) {
      case 0 -> new Term.Constant(Literal.TRUE, position);
      case 1 -> conditions.get(0);
      default -> apply(Form.AND, position, conditions);
    };
  }

  DataType type(Term term) {
    return term instanceof Term.Constant constant
        ? constant.expr().type()
        : resolution.types().of(node(term));
  }

  boolean isStruct(Term term) {
    return type(term).kind() == TypeKind.STRUCT;
  }

  /** Fails if the expression holds a window function or UNNEST, which only results can. */
  void forbidWindows(SqlNode node, String place) {
    forbidWindowFunctions(node, place);
    SqlCall unnest = Trees.find(node, UnnestOperator.class::isInstance);
    if (unnest != null) {
      throw source.error(
          ErrorCode.NOT_SUPPORTED,
          unnest.getParserPosition(),
          "UNNEST cannot be in " + place + ". Put it in FROM or in a subquery");
    }
  }

  void forbidWindowFunctions(SqlNode node, String place) {
    SqlCall window = Trees.find(node, WindowOperator.class::isInstance);
    if (window != null) {
      throw source.error(
          ErrorCode.WINDOWING_ERROR,
          window.getParserPosition(),
          "A window function cannot be in " + place + ". Use QUALIFY or a subquery");
    }
  }

  /** Adds the operands that a call must supply to the nodes, and returns the rest, with gaps. */
  List<@Nullable Expr> split(Scalar scalar, List<Term> operands, List<SqlNode> nodes) {
    List<@Nullable Expr> constants = new ArrayList<>(operands.size());
    for (Term operand : operands) {
      if (operand instanceof Term.Constant constant
          && (!scalar.repeatsOperands() || isDeterministic(constant.expr()))) {
        constants.add(constant.expr());
      } else {
        constants.add(null);
        nodes.add(node(operand));
      }
    }
    return constants;
  }

  SqlNode node(Term term) {
    if (term instanceof Term.Constant constant) {
      return operator(Form.IDENTITY, Collections.singletonList(constant.expr()))
          .call(List.of(), constant.position());
    }
    return ((Term.Node) term).node();
  }

  SqlNode condition(Term term, SqlParserPos position) {
    boolean isConjunction =
        term instanceof Term.Node node
            && node.node() instanceof SqlCall call
            && call.getOperator() instanceof ScalarOperator operator
            && operator.scalar() == Form.AND;
    return node(isConjunction ? term : apply(Form.CONDITION, position, term));
  }

  ScalarOperator operator(Scalar scalar, List<@Nullable Expr> constants) {
    Supplier<ScalarOperator> fresh =
        () ->
            new ScalarOperator(
                resolution.uniqueName(), scalar, constants, resolution.parameters(), source);
    return constants.stream().allMatch(Terms::isDeterministic)
        ? operators.computeIfAbsent(new Meaning(scalar, constants), meaning -> fresh.get())
        : fresh.get();
  }

  private static boolean isDeterministic(@Nullable Expr constant) {
    return constant == null || constant instanceof Literal || Functions.isDeterministic(constant);
  }
}
