package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.aggregate.CollectingAccumulator;
import dev.basalt.core.aggregate.GroupFold;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.sort.RowOrder;
import dev.basalt.runtime.cpu.sort.RowSorter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Holds rows until the end, and then gives them to an accumulator that takes them in order. */
public final class SortingAccumulator extends CollectingAccumulator {
  private final Supplier<Accumulator> inner;
  private final List<Sort.Key> keys;
  private final RowOrder order;

  private SortingAccumulator(
      List<DataType> types,
      boolean ignoresNulls,
      List<Sort.Key> keys,
      Supplier<Accumulator> inner) {
    super(types, ignoresNulls);
    this.inner = inner;
    this.keys = keys;
    this.order =
        new RowOrder(keys, IntStream.range(types.size() - keys.size(), types.size()).toArray());
  }

  /** An accumulator for any bound call, which takes the arguments and then the order's columns. */
  public static Accumulator forCall(String name, List<Expr> arguments, List<Sort.Key> order) {
    AnalyticFunction function = Aggregates.declaration(name);
    if (order.isEmpty() || !function.followsInputOrder() || !function.holdsRows()) {
      return Aggregates.accumulator(name, arguments, order);
    }
    List<DataType> types = new ArrayList<>(Exprs.types(arguments));
    order.forEach(key -> types.add(key.column().type()));
    return new SortingAccumulator(
        types,
        function.ignoresNulls(),
        order,
        () -> Aggregates.accumulator(name, arguments, List.of()));
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    Partitions index = index();
    Batch table = new Batch(columns(), columns()[0].size(), 0);
    Accumulator accumulator = inner.get();
    accumulator.grow(count);
    Vector[] arguments = new Vector[order.positions()[0]];
    Arrays.setAll(arguments, i -> table.column(i).newEmpty());
    for (int group = 0; group < count; group++) {
      int start = index.start(groups[group]);
      int[] rows = Arrays.copyOfRange(index.rows(), start, start + index.size(groups[group]));
      RowSorter.sort(order, table, rows);
      for (int i = 0; i < arguments.length; i++) {
        arguments[i].gather(table.column(i), rows, rows.length);
      }
      Arrays.fill(rows, group);
      accumulator.add(rows, arguments, rows.length);
    }
    accumulator.finish(IntStream.range(0, count).toArray(), count, result);
  }

  /** The order of held rows whose columns have these names. */
  List<Sort.Key> keysOn(List<Column> layout) {
    List<Sort.Key> named = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Column column = layout.get(layout.size() - keys.size() + i);
      named.add(new Sort.Key(column, keys.get(i).descending(), keys.get(i).nullsFirst()));
    }
    return named;
  }

  @Override
  public GroupFold fold(long rows, Vector result) {
    return ((CollectingAccumulator) inner.get()).fold(rows, result);
  }

  /** The rows are held a second time while they are finished. */
  @Override
  public long bytes() {
    return 2 * super.bytes();
  }
}
