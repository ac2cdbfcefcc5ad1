package dev.basalt.core.function;

import static dev.basalt.core.function.Samples.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls every overload on seeded arguments, and holds each call to what its declaration claims. */
class PromisesTest {
  private static final int CALLS = 25;
  private static final int ROWS = 4;

  /** Texts that mean something to some function. */
  private static final List<String> WORDS =
      List.of(
          "month",
          "UTC",
          "a",
          "(a)|b*",
          "g",
          "DESC",
          "min",
          "%s",
          "{}",
          "$.a",
          "{\"a\": [1, null]}",
          "[\"a\"]");

  /** Their results are as large as an argument says, so middling ones would take long. */
  private static final Set<String> AMPLIFIERS =
      Set.of("repeat", "lpad", "rpad", "range", "generate_series", "list_resize", "hop_starts");

  private record Failure(String state) {}

  private Samples samples;
  private String name;

  static Stream<String> names() {
    return Functions.names().stream()
        .filter(name -> Functions.declaration(name).name().equals(name));
  }

  @ParameterizedTest
  @MethodSource("names")
  void callsKeepTheirPromises(String function) {
    name = function;
    samples = new Samples(name.hashCode());
    for (Overload overload : Functions.declaration(name).overloads()) {
      int resolved = 0;
      for (int trial = 0; trial < 5_000 && resolved < CALLS; trial++) {
        int count = samples.below(9);
        resolved += overload.takes(count) && tryCall(overload, count) ? 1 : 0;
      }
      assertThat(resolved).as(overload.signature(name)).isPositive();
    }
  }

  private boolean tryCall(Overload overload, int count) {
    List<Column> columns = new ArrayList<>();
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Slot slot = overload.slot(i);
      DataType type = typeFor(slot, columns);
      columns.add(column(i, type));
      boolean isConstant =
          slot == Slot.CONSTANT_TEXT || slot == Slot.CONSTANT_INTEGER || samples.below(3) == 0;
      arguments.add(isConstant ? new Literal(type, value(type)) : columns.get(i));
    }
    Expr expr;
    try {
      expr = Functions.call(name, arguments);
    } catch (BasaltException e) {
      assertThat(e.code().sqlState()).matches("22...|42...|HYC00");
      return false;
    }
    if (Functions.isDeterministic(expr) && !Exprs.contains(expr, Functions::isStable)) {
      List<Object[]> sound = new ArrayList<>();
      for (int i = 0; i < ROWS; i++) {
        Object[] row = columns.stream().map(column -> value(column.type())).toArray();
        if (checkRow(expr, columns, row)) {
          sound.add(row);
        }
      }
      checkBatch(expr, columns, sound);
    }
    return true;
  }

  private DataType typeFor(Slot slot, List<Column> earlier) {
    if (slot.fixedType() != null && samples.below(2) == 0) {
      return slot.fixedType();
    }
    while (true) {
      DataType type =
          !earlier.isEmpty() && samples.below(2) == 0 ? samples.oneOf(earlier).type() : type(2);
      if (type.isNested() && samples.below(2) == 0) {
        type = samples.oneOf(type.fields()).type();
      }
      if (slot.cost(type) != Slot.NO_FIT) {
        return type;
      }
    }
  }

  private DataType type(int depth) {
    return switch (samples.below(depth == 0 ? 4 : 8)) {
      case 0 ->
          samples.oneOf(
              List.of(DataType.VARBINARY, DataType.TIME, DataType.TIMESTAMP_TZ, DataType.UUID));
      case 4, 5 -> DataType.list(type(depth - 1));
      case 6 -> DataType.map(type(0), type(depth - 1));
      case 7 ->
          DataType.struct(
              List.of(new DataType.Field("a", type(0)), new DataType.Field("g", type(depth - 1))));
      default -> samples.anyType();
    };
  }

  private Object value(DataType type) {
    if (samples.below(10) == 0) {
      return null;
    }
    return switch (type.kind()) {
      case LIST ->
          Stream.generate(() -> value(type.elementType())).limit(samples.below(4)).toList();
      case MAP ->
          samples.below(4) == 0
              ? List.of()
              : List.of(Arrays.asList(samples.value(type.keyType()), value(type.valueType())));
      case STRUCT -> type.fields().stream().map(field -> value(field.type())).toList();
      case VARCHAR -> samples.below(2) == 0 ? samples.oneOf(WORDS) : samples.value(type);
      default ->
          samples.below(2) == 0 && type.isInteger()
              ? (Object) (samples.below(7) - 2L)
              : affordable(samples.value(type));
    };
  }

  private Object affordable(Object value) {
    return AMPLIFIERS.contains(name)
            && value instanceof Long number
            && number > Integer.MIN_VALUE
            && number < Integer.MAX_VALUE
        ? (Object) (number % 100)
        : value;
  }

  /** Says whether the row has a value rather than an error. */
  private static boolean checkRow(Expr expr, List<Column> columns, Object[] row) {
    Object value = evaluate(expr, columns, row);
    if (value instanceof Failure failure && failure.state().startsWith("22")) {
      assertThat(Functions.canFail(expr)).as("%s can fail", expr).isTrue();
    }
    if (expr instanceof Expr.Call call) {
      assertThat(Functions.call(call.function(), call.operands())).isEqualTo(call);
      checkKernel(call);
      List<Expr> literals = new ArrayList<>();
      for (Expr operand : call.operands()) {
        Object argument = evaluate(operand, columns, row);
        if (isError(argument)) {
          return !isError(value);
        }
        literals.add(new Literal(operand.type(), argument));
      }
      Expr.Call folded = new Expr.Call(call.function(), literals, call.type());
      checkSameType(folded);
      assertThat(evaluate(folded, List.of())).as("%s", folded).isEqualTo(value);
    }
    return !isError(value);
  }

  private static void checkSameType(Expr.Call folded) {
    try {
      assertThat(Functions.call(folded.function(), folded.operands()).type())
          .as("%s", folded)
          .isEqualTo(folded.type());
    } catch (BasaltException e) {
      // A bad literal may be reported before any row is read.
      assertThat(e.isDataError()).as(e.getMessage()).isTrue();
    }
  }

  private static void checkKernel(Expr.Call call) {
    Kernel kernel = Functions.kernel(call);
    if (call.type().mayBeWide()
        || call.operands().stream().anyMatch(operand -> operand.type().mayBeWide())) {
      assertThat(kernel)
          .isInstanceOfAny(Kernel.Widening.class, Kernel.OnRows.class, Kernel.OnBatches.class);
    }
    assertThat(Functions.isStrict(call)).isEqualTo(!(kernel instanceof Kernel.OnBatches));
  }

  /** A row's value must not depend on its neighbours, or on an earlier batch. */
  private static void checkBatch(Expr expr, List<Column> columns, List<Object[]> rows) {
    if (rows.isEmpty()) {
      return;
    }
    Batch batch = batch(columns, rows);
    Evaluator evaluator = Evaluator.of(expr, columns);
    evaluator.evaluate(batch);
    Vector result = evaluator.evaluate(batch);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(Values.get(expr.type(), result, i))
          .as("%s on %s", expr, Arrays.toString(rows.get(i)))
          .isEqualTo(evaluate(expr, columns, rows.get(i)));
    }
  }

  private static boolean isError(Object value) {
    return value instanceof Failure;
  }

  private static Object evaluate(Expr expr, List<Column> columns, Object... row) {
    try {
      return Values.get(
          expr.type(),
          Evaluator.of(expr, columns).evaluate(batch(columns, List.<Object[]>of(row))),
          0);
    } catch (BasaltException e) {
      assertThat(e.code().sqlState()).as(e.getMessage()).matches("22...|54...|HYC00");
      return new Failure(e.code().sqlState());
    }
  }

  private static Batch batch(List<Column> columns, List<Object[]> rows) {
    Vector[] vectors = Vector.of(Exprs.types(columns));
    for (Object[] row : rows) {
      for (int i = 0; i < vectors.length; i++) {
        Values.append(columns.get(i).type(), row[i], vectors[i]);
      }
    }
    return new Batch(vectors, rows.size(), 0);
  }
}
