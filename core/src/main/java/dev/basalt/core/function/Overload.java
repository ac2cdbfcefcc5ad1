package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One signature of a function, and its logic. A declaration describes it in a chain of calls that
 * ends with the kernel or a rewrite, and nothing changes it afterwards. Unless it says otherwise,
 * an overload is strict and may fail.
 */
public final class Overload {
  private final List<Slot> parameters;
  private boolean variadic;
  private Slot result = Slot.COMMON;
  private @Nullable String resultLabel;
  private @Nullable Predicate<List<DataType>> condition;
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
  public Overload repeating() {
    variadic = true;
    return this;
  }

  /** Is considered only for arguments whose types, before any cast, pass the test. */
  public Overload onlyIf(Predicate<List<DataType>> test) {
    condition = test;
    return this;
  }

  /** Gives a type that follows from the arguments after their casts, and its name in the manual. */
  public Overload returns(String label, Function<List<Expr>, DataType> rule) {
    resultLabel = label;
    resultRule = rule;
    return this;
  }

  /** A family stands for the type of the first argument, and ELEMENT for that of its elements. */
  public Overload returns(Slot slot) {
    result = slot;
    if (slot == Slot.ELEMENT) {
      resultRule = arguments -> arguments.get(0).type().elementType();
    }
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

  public Overload neverFails() {
    neverFails = true;
    return this;
  }

  /** Cannot fail in a call that passes the test. */
  public Overload safeWhen(Predicate<Expr.Call> test) {
    safeWhen = test;
    return this;
  }

  /** May give a value for NULL arguments, which only a {@link Kernel.OnBatches} sees. */
  public Overload acceptsNulls() {
    strict = false;
    return this;
  }

  /**
   * Chooses a kernel for each call's types and literals. A bad literal must fail in the kernel and
   * not here, since no row may ever reach the call.
   */
  public void bind(Function<Expr.Call, Kernel> newBinder) {
    binder = newBinder;
  }

  public void onLong(Kernel.LongToLong function) {
    kernel = function;
  }

  public void onLongs(Kernel.LongsToLong function) {
    kernel = function;
  }

  public void onDouble(Kernel.DoubleToDouble function) {
    kernel = function;
  }

  public void onDoubles(Kernel.DoublesToDouble function) {
    kernel = function;
  }

  public void onLongToDouble(Kernel.LongToDouble function) {
    kernel = function;
  }

  public void onDoubleToLong(Kernel.DoubleToLong function) {
    kernel = function;
  }

  public void onBytes(Kernel.BytesToLong function) {
    kernel = function;
  }

  public void onRows(Kernel.OnRows function) {
    kernel = function;
  }

  public void onBatches(Kernel.OnBatches function) {
    kernel = function;
  }

  /** For a function of one text that works on Java's strings. */
  public void onText(UnaryOperator<String> function) {
    onRows(
        (arguments, row, result) ->
            text(result).append(function.apply(stringAt(arguments[0], row))));
  }

  /** As {@link #onRows}, for an overload that {@link #acceptsNulls}. */
  public void onEachRow(Kernel.OnRows function) {
    kernel = eachRow(function);
  }

  /** Calls the function for every row, whether or not its arguments are NULL. */
  public static Kernel.OnBatches eachRow(Kernel.OnRows function) {
    return (arguments, count, result) -> {
      for (int row = 0; row < count; row++) {
        function.append(arguments, row, result);
      }
    };
  }

  /** Stands for another expression, and so never appears in a plan. */
  public void rewrite(Function<List<Expr>, Expr> newRewrite) {
    rewrite = newRewrite;
  }

  boolean takes(int count) {
    return variadic ? count >= parameters.size() : count == parameters.size();
  }

  boolean considers(List<DataType> arguments) {
    return takes(arguments.size()) && (condition == null || condition.test(arguments));
  }

  Slot slot(int argument) {
    return parameters.get(Math.min(argument, parameters.size() - 1));
  }

  /** The types that arguments which fit their slots are cast to. */
  List<DataType> targets(List<DataType> arguments) {
    List<DataType> targets = new ArrayList<>(arguments.size());
    List<DataType> peers = List.of();
    for (int i = 0; i < arguments.size(); i++) {
      if (i == 0 || slot(i) != slot(i - 1)) {
        // Without repeats, so that a call with thousands of arguments takes linear time.
        peers = List.copyOf(new LinkedHashSet<>(peers(slot(i), arguments)));
      }
      targets.add(slot(i).target(arguments.get(i), peers));
    }
    return targets;
  }

  List<DataType> peers(Slot slot, List<DataType> arguments) {
    List<DataType> peers = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      DataType shared = slot(i).sharedWith(slot, arguments.get(i));
      if (shared != null) {
        peers.add(shared);
      }
    }
    return peers;
  }

  /** Whether a call in a plan, with operands of these types, means this overload. */
  boolean takesExactly(List<DataType> arguments) {
    if (rewrite != null || !takes(arguments.size())) {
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
    return text + " -> " + (resultLabel != null ? resultLabel : result.label());
  }
}
