package dev.basalt.core.function;

import dev.basalt.core.ir.Expr;
import java.util.List;

/** The scalar functions: finds the overload that a call means, and its kernel. */
public final class Functions {
  private Functions() {}

  /** Builds a call, with the implicit casts that it needs. Fails with 42883 if nothing fits. */
  public static Expr call(String name, List<Expr> arguments) {
    throw new UnsupportedOperationException();
  }

  /** The kernel of a call that {@link #call} built, specialised for any literal arguments. */
  public static Kernel kernel(Expr.Call call) {
    throw new UnsupportedOperationException();
  }

  /** Whether the expression gives the same value each time for the same row. */
  public static boolean isDeterministic(Expr expr) {
    throw new UnsupportedOperationException();
  }
}
