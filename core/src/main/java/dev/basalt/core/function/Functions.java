package dev.basalt.core.function;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.text.Suggestions;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The scalar functions: finds the overload that a call means, and its kernel. */
public final class Functions {
  private static final Set<String> NAMES = Declarer.allNames();
  private static final Map<String, Declaration> DECLARED = new ConcurrentHashMap<>();

  private Functions() {}

  /** Every name and alias, in lower case and in order. Operators go by their symbols. */
  public static Set<String> names() {
    return NAMES;
  }

  public static boolean exists(String name) {
    return NAMES.contains(name.toLowerCase(Locale.ROOT));
  }

  /** The function with this name or alias, in any case. Fails with 42883 if there is none. */
  public static Declaration declaration(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    Declaration declaration = DECLARED.get(key);
    if (declaration == null) {
      if (!NAMES.contains(key)) {
        throw ErrorCode.UNDEFINED_FUNCTION.exception(
            "There is no function "
                + ValueText.quote(name)
                + Suggestions.nearest(name, NAMES)
                    .map(nearest -> "; did you mean " + nearest + "?")
                    .orElse("; check its spelling"));
      }
      declaration = Declarer.declaration(key);
      DECLARED.put(key, declaration);
    }
    return declaration;
  }

  /**
   * Builds a call, with the implicit casts that it needs. Fails with 42883 if nothing fits. The
   * call may carry another name: {@code extract('year', x)} becomes {@code year(x)}.
   */
  public static Expr call(String name, List<Expr> arguments) {
    return Resolver.resolve(declaration(name), arguments);
  }

  public static Expr call(String name, Expr... arguments) {
    return call(name, List.of(arguments));
  }

  /** The kernel of a call that {@link #call} built, specialised for any literal arguments. */
  public static Kernel kernel(Expr.Call call) {
    return overload(call).kernel(call);
  }

  /** Whether a NULL argument always gives NULL. */
  public static boolean isStrict(Expr.Call call) {
    return overload(call).isStrict();
  }

  /** Whether the expression gives the same value each time for the same row. */
  public static boolean isDeterministic(Expr expr) {
    return !Exprs.contains(
        expr,
        part ->
            part instanceof Expr.Call call
                && declaration(call.function()).volatility() == Declaration.Volatility.VOLATILE);
  }

  /** Whether this very call has one value for each execution, and none before. */
  public static boolean isStable(Expr expr) {
    return expr instanceof Expr.Call call
        && call.operands().isEmpty()
        && declaration(call.function()).volatility() == Declaration.Volatility.STABLE;
  }

  /** False proves that no row makes the expression raise a data error; true proves nothing. */
  public static boolean canFail(Expr expr) {
    return Exprs.contains(expr, Functions::canFailItself);
  }

  private static boolean canFailItself(Expr expr) {
    if (expr instanceof Expr.Cast cast) {
      return !cast.orNull() && Casts.canFail(cast.operand().type(), cast.type());
    }
    return expr instanceof Expr.Call call && overload(call).canFail(call);
  }

  private static Overload overload(Expr.Call call) {
    List<DataType> types = Exprs.types(call.operands());
    for (Overload overload : declaration(call.function()).overloads()) {
      if (overload.takesExactly(types)) {
        return overload;
      }
    }
    throw ErrorCode.INTERNAL.exception(
        "A plan calls " + call.function() + " on " + types + " without the casts that it needs");
  }
}
