package dev.basalt.core.aggregate;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that is known of one aggregate or window function: what runs, and what the manual says. */
public final class AnalyticFunction {
  /** What the optimiser and the runtimes must know of a function. */
  enum Trait {
    /** Gives 0 over no rows, and never NULL. */
    COUNTS,
    IGNORES_DUPLICATES,
    /** Takes in rows whose first argument is NULL. */
    KEEPS_NULLS,
    /** Takes rows in their order. */
    FOLLOWS_ORDER,
    /** Orders its first argument itself, in the direction of the call's first sort key. */
    SORTS_VALUES,
    /** Picks any of several rows, unless the call has an ORDER BY. */
    BREAKS_TIES,
    /** Holds its rows, or its distinct values. */
    HOLDS_ROWS,
    CAN_FAIL,
    /** May give NULL though it has rows and no argument is NULL. */
    MAY_GIVE_NULL,
    /** A window function that reads its frame. */
    READS_FRAME,
    /** A window function that can skip NULLs. */
    TAKES_IGNORE_NULLS
  }

  /** Makes a function's accumulator. */
  interface Factory {
    Accumulator create(BoundCall call, List<Sort.Key> order);
  }

  private final List<String> names;
  private final List<Signature> signatures = new ArrayList<>();
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private String description = "";
  private String example = "";
  private String exampleResult = "";
  private @Nullable Factory factory;

  AnalyticFunction(List<String> names) {
    this.names = names;
  }

  /** The name that calls carry in a plan. */
  public String name() {
    return names.get(0);
  }

  public List<String> aliases() {
    return names.subList(1, names.size());
  }

  public String description() {
    return description;
  }

  /** A whole query that uses the function, and gives one row of one column. */
  public String example() {
    return example;
  }

  /** The example's value, cast to VARCHAR. */
  public String exampleResult() {
    return exampleResult;
  }

  /** Each way to call it, written as in {@code bool_and(BOOLEAN) -> BOOLEAN}. */
  public List<String> signatures() {
    return signatures.stream().map(signature -> signature.text(name())).toList();
  }

  /** Whether repeating a row can change the result. If not, DISTINCT changes nothing. */
  public boolean duplicatesMatter() {
    return !has(Trait.IGNORES_DUPLICATES);
  }

  /** Whether a measure's own ORDER BY can change the result. */
  public boolean orderMatters() {
    return has(Trait.FOLLOWS_ORDER) || has(Trait.SORTS_VALUES) || has(Trait.BREAKS_TIES);
  }

  /** Whether it sorts its first argument, and reads only a direction from an ORDER BY. */
  public boolean sortsValues() {
    return has(Trait.SORTS_VALUES);
  }

  /** Whether the order of the input shows in the result, so that a sort below it must stay. */
  public boolean followsInputOrder() {
    return has(Trait.FOLLOWS_ORDER);
  }

  /** Whether a row whose first argument is NULL counts for nothing. */
  public boolean ignoresNulls() {
    return !has(Trait.KEEPS_NULLS);
  }

  /** Whether its state grows with the number of rows. */
  public boolean holdsRows() {
    return has(Trait.HOLDS_ROWS);
  }

  /** False proves that no arguments make it raise a data error. */
  public boolean canFail() {
    return has(Trait.CAN_FAIL);
  }

  /** Whether it is never NULL, not even over no rows. */
  public boolean isNeverNull() {
    return has(Trait.COUNTS);
  }

  /** Whether it may be NULL over one or more rows in which no argument is NULL. */
  public boolean mayBeNullOverRows() {
    return has(Trait.MAY_GIVE_NULL);
  }

  /** For a window function: whether its frame matters. */
  public boolean readsFrame() {
    return has(Trait.READS_FRAME);
  }

  /** For a window function: whether IGNORE NULLS applies to it. */
  public boolean takesIgnoreNulls() {
    return has(Trait.TAKES_IGNORE_NULLS);
  }

  private boolean has(Trait trait) {
    return traits.contains(trait);
  }

  BoundCall bind(List<Expr> arguments) {
    for (Signature signature : signatures) {
      BoundCall call = signature.bind(name(), arguments);
      if (call != null) {
        return call;
      }
    }
    throw ErrorCode.UNDEFINED_FUNCTION.exception(
        "Function %s does not take (%s); add a cast to fit one of: %s"
            .formatted(
                name(),
                arguments.stream()
                    .map(argument -> argument.type().toString())
                    .collect(Collectors.joining(", ")),
                String.join("; ", signatures())));
  }

  Accumulator accumulator(List<Expr> arguments, List<Sort.Key> order) {
    if (factory == null) {
      throw ErrorCode.INTERNAL.exception("A plan calls " + name() + ", which has no accumulator");
    }
    return factory.create(bind(arguments), order);
  }

  AnalyticFunction describe(String sentence) {
    description = sentence;
    return this;
  }

  /** An example that selects the call from rows such as {@code (1), (2)}, with columns x and y. */
  AnalyticFunction example(String call, String rows, String result) {
    String columns = rows.substring(0, rows.indexOf(')')).contains(",") ? "x, y" : "x";
    return example("SELECT " + call + " FROM (VALUES " + rows + ") t(" + columns + ")", result);
  }

  AnalyticFunction example(String query, String result) {
    example = query;
    exampleResult = result;
    return this;
  }

  AnalyticFunction is(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  /** Adds a signature. The first that fits a call wins. */
  AnalyticFunction returns(DataType result, Parameter... parameters) {
    return returns(result.toString(), first -> result, parameters);
  }

  AnalyticFunction returns(String label, UnaryOperator<DataType> result, Parameter... parameters) {
    signatures.add(new Signature(List.of(parameters), label, result));
    return this;
  }

  /** Adds a signature whose result has its first argument's type. */
  AnalyticFunction returnsSame(Parameter... parameters) {
    return returns(parameters[0].label(), first -> first, parameters);
  }

  AnalyticFunction accumulates(Factory newFactory) {
    factory = newFactory;
    return this;
  }
}
