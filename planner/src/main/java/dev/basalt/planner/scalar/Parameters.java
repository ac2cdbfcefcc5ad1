package dev.basalt.planner.scalar;

import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The types of one statement's {@code ?}s. One with no type yet has type NULL, and takes the type
 * that core would give a NULL in its place.
 */
public final class Parameters {
  private final List<DataType> given;
  private final Map<Integer, DataType> inferred = new HashMap<>();

  /** A given type of NULL or VARCHAR leaves the parameter's place to decide. */
  public Parameters(List<DataType> given) {
    this.given = given;
  }

  public static boolean isUntyped(Expr expr) {
    return expr instanceof Expr.Parameter && expr.type().equals(DataType.NULL);
  }

  public Expr reference(int index) {
    DataType type = index < given.size() ? given.get(index) : DataType.NULL;
    return new Expr.Parameter(index, type.equals(DataType.VARCHAR) ? DataType.NULL : type);
  }

  public List<DataType> types(int count) {
    List<DataType> types = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Expr reference = reference(index);
      types.add(
          isUntyped(reference) ? inferred.getOrDefault(index, DataType.VARCHAR) : reference.type());
    }
    return types;
  }

  /** Builds the expression, first giving a type to each operand that is an untyped parameter. */
  public Expr build(Scalar scalar, List<Expr> operands) {
    Expr built = scalar.build(operands);
    if (operands.stream().noneMatch(Parameters::isUntyped)) {
      return built;
    }
    Map<Expr, DataType> wanted = new HashMap<>();
    findCasts(built, wanted);
    List<Expr> typed = new ArrayList<>(operands);
    typed.replaceAll(
        operand -> {
          if (!(operand instanceof Expr.Parameter parameter) || !isUntyped(operand)) {
            return operand;
          }
          DataType type = wanted.getOrDefault(operand, DataType.VARCHAR);
          inferred.put(parameter.index(), type);
          return new Expr.Parameter(parameter.index(), type);
        });
    return scalar.build(typed);
  }

  private static void findCasts(Expr expr, Map<Expr, DataType> wanted) {
    // TRY_CAST must see the text itself, to give NULL for text that does not convert.
    if (expr instanceof Expr.Cast cast && isUntyped(cast.operand()) && !cast.orNull()) {
      wanted.merge(
          cast.operand(),
          cast.type(),
          (first, second) -> Objects.requireNonNullElse(Coercion.commonType(first, second), first));
    }
    expr.operands().forEach(operand -> findCasts(operand, wanted));
  }
}
