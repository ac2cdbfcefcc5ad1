package dev.basalt.core.function;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One signature of a function, and its logic. A declaration describes it in a chain of calls that
 * ends with the kernel or a rewrite, and nothing changes it afterwards. Unless it says otherwise,
 * an overload is strict and may fail.
 */
final class Overload {
  private final List<Slot> parameters;
  private boolean variadic;
  private Slot result = Slot.COMMON;
  private @Nullable Function<List<Expr>, DataType> resultRule;
  private boolean strict = true;
  private boolean neverFails;
  private @Nullable Predicate<Expr.Call> safeWhen;
  private @Nullable Kernel kernel;
  private @Nullable Function<Expr.Call, Kernel> binder;
  private @Nullable Function<List<Expr>, Expr> rewrite;

  Overload(List<Slot> parameters) {
    this.parameters = parameters;
  }

  /** The last parameter may be repeated. */
  Overload repeating() {
    variadic = true;
    return this;
  }

  /** A family stands for the type of the first argument. */
  Overload returns(Slot slot) {
    result = slot;
    return this;
  }

  /** Gives a decimal whose type follows from the arguments after their casts. */
  Overload returnsDecimal(Function<List<Expr>, DataType> rule) {
    resultRule = rule;
    return returns(Slot.DECIMAL);
  }

  /** Gives a decimal whose type follows from the two arguments' types. */
  Overload returnsDecimalOfBoth(BiFunction<DataType, DataType, DataType> rule) {
    return returnsDecimal(
        arguments -> rule.apply(arguments.get(0).type(), arguments.get(1).type()));
  }

  Overload neverFails() {
    neverFails = true;
    return this;
  }

  /** Cannot fail in a call that passes the test. */
  Overload safeWhen(Predicate<Expr.Call> test) {
    safeWhen = test;
    return this;
  }

  /** May give a value for NULL arguments, which only a {@link Kernel.OnBatches} sees. */
  Overload acceptsNulls() {
    strict = false;
    return this;
  }

  /**
   * Chooses a kernel for each call's types and literals. A bad literal must fail in the kernel and
   * not here, since no row may ever reach the call.
   */
  void bind(Function<Expr.Call, Kernel> newBinder) {
    binder = newBinder;
  }

  void onLong(Kernel.LongToLong function) {
    kernel = function;
  }

  void onLongs(Kernel.LongsToLong function) {
    kernel = function;
  }

  void onDouble(Kernel.DoubleToDouble function) {
    kernel = function;
  }

  void onDoubles(Kernel.DoublesToDouble function) {
    kernel = function;
  }

  void onLongToDouble(Kernel.LongToDouble function) {
    kernel = function;
  }

  void onDoubleToLong(Kernel.DoubleToLong function) {
    kernel = function;
  }

  void onBytes(Kernel.BytesToLong function) {
    kernel = function;
  }

  void onRows(Kernel.OnRows function) {
    kernel = function;
  }

  void onBatches(Kernel.OnBatches function) {
    kernel = function;
  }

  /** Stands for another expression, and so never appears in a plan. */
  void rewrite(Function<List<Expr>, Expr> newRewrite) {
    rewrite = newRewrite;
  }

  boolean takes(int count) {
    return variadic ? count >= parameters.size() : count == parameters.size();
  }

  Slot slot(int argument) {
    return parameters.get(Math.min(argument, parameters.size() - 1));
  }

  /** The types that arguments which fit their slots are cast to. */
  List<DataType> targets(List<DataType> arguments) {
    List<DataType> targets = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      targets.add(slot(i).target(arguments.get(i), peers(slot(i), arguments)));
    }
    return targets;
  }

  private List<DataType> peers(Slot slot, List<DataType> arguments) {
    List<DataType> peers = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (slot(i) == slot) {
        peers.add(arguments.get(i));
      }
    }
    return peers;
  }

  /** Whether arguments of these types need no cast. */
  boolean takesExactly(List<DataType> arguments) {
    if (!takes(arguments.size())) {
      return false;
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (slot(i).cost(arguments.get(i)) != 0) {
        return false;
      }
    }
    return arguments.equals(targets(arguments));
  }

  /** The expression for arguments that already have their target types. */
  Expr apply(String name, List<Expr> arguments) {
    if (rewrite != null) {
      return rewrite.apply(arguments);
    }
    DataType type = resultRule != null ? resultRule.apply(arguments) : result.fixedType();
    return new Expr.Call(name, arguments, type != null ? type : arguments.get(0).type());
  }

  Kernel kernel(Expr.Call call) {
    return binder != null
        ? binder.apply(call)
        : Objects.requireNonNull(kernel, "A rewritten function has no kernel");
  }

  boolean isStrict() {
    return strict;
  }

  boolean canFail(Expr.Call call) {
    return !neverFails && (safeWhen == null || !safeWhen.test(call));
  }

  String signature(String name) {
    StringJoiner text = new StringJoiner(", ", name + "(", variadic ? ", ...)" : ")");
    for (Slot parameter : parameters) {
      text.add(parameter.label());
    }
    return text + " -> " + result.label();
  }
}
