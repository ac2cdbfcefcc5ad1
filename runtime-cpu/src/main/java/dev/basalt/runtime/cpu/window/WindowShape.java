package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The columns that a window holds while it runs: its keys, its calls' inputs, and those it passes
 * on.
 */
final class WindowShape {
  private final Window window;
  private final Map<Expr, Column> columns = new LinkedHashMap<>();
  private final List<Expr> values;
  private final List<Column> layout;
  private final List<Column> passed;
  private final List<WindowCall> calls;
  private final List<Sort.Key> sortKeys = new ArrayList<>();

  WindowShape(Window window, List<Column> needed, Execution execution) {
    this.window = window;
    passed = needed.stream().filter(window.input().outputs()::contains).toList();
    calls =
        window.calls().stream()
            .filter(call -> needed.contains(call.measure().output()))
            .map(WindowCall::of)
            .toList();
    window.partitionKeys().forEach(key -> sortKeys.add(new Sort.Key(key, false, false)));
    sortKeys.addAll(window.order());
    List<Expr> held = new ArrayList<>(passed);
    sortKeys.forEach(key -> held.add(key.column()));
    calls.forEach(call -> held.addAll(call.inputs()));
    for (Expr value : held) {
      columns.computeIfAbsent(
          value, absent -> value instanceof Column own ? own : execution.temporary(value.type()));
    }
    values = List.copyOf(columns.keySet());
    layout = List.copyOf(columns.values());
  }

  /** How each column of the {@link #layout} is computed from the input. */
  List<Expr> values() {
    return values;
  }

  List<Column> layout() {
    return layout;
  }

  List<Column> passed() {
    return passed;
  }

  List<WindowCall> calls() {
    return calls;
  }

  List<Column> outputs() {
    return Flow.concat(passed, calls.stream().map(WindowCall::output).toList());
  }

  List<Sort.Key> order() {
    return window.order();
  }

  /** The partition keys, and then the order. */
  List<Sort.Key> sortKeys() {
    return sortKeys;
  }

  /** Whether every call is {@code row_number() OVER ()}, for which no row need be held. */
  boolean onlyNumbersRows() {
    return sortKeys.isEmpty()
        && calls.stream()
            .allMatch(
                call ->
                    call instanceof RankingCall ranking
                        && ranking.measure().function().equals("row_number"));
  }

  /** About what the calls take for some rows in memory, with their partitions and peers. */
  long callBytes(long rows, long bytes) {
    long perRow = calls.stream().mapToInt(WindowCall::bytesPerRow).sum();
    boolean copiesValues =
        calls.stream()
            .anyMatch(call -> call instanceof AggregateCall aggregate && aggregate.needsValues());
    return rows * (2L * ListedRuns.BYTES_PER_ROW + perRow) + (copiesValues ? 2 * bytes : 0);
  }

  /** Where the order's keys and the given values are, each once. */
  int[] positionsWithOrder(List<Expr> others) {
    return Stream.concat(order().stream().map(Sort.Key::column), others.stream())
        .mapToInt(this::position)
        .distinct()
        .toArray();
  }

  int position(Expr value) {
    return values.indexOf(value);
  }

  int[] partitionPositions() {
    return window.partitionKeys().stream().mapToInt(this::position).toArray();
  }
}
