package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.planner.calcite.OuterValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** The edge of a subquery or of a join's right side, which collects what is read across it. */
final class Boundary {
  private final Scope outside;
  private final @Nullable SqlNode list;
  private final Map<Object, OuterValue> values = new LinkedHashMap<>();
  private final List<SqlNode> arguments = new ArrayList<>();

  Boundary(Scope outside) {
    this(outside, null);
  }

  /** With a list, the inside is evaluated over its elements. */
  Boundary(Scope outside, @Nullable SqlNode list) {
    this.outside = outside;
    this.list = list;
  }

  /** What the inside uses for the list of this boundary, or of the nearest that has one. */
  SqlNode passList(Resolution resolution) {
    return list == null
        ? requireNonNull(outside.context().boundary()).passList(resolution)
        : pass(this, list, resolution);
  }

  Scope outside() {
    return outside;
  }

  /** What the inside uses for a value of the outside's. The key tells which are the same. */
  SqlNode pass(Object key, SqlNode argument, Resolution resolution) {
    OuterValue value = values.get(key);
    if (value == null) {
      value = new OuterValue(resolution.uniqueName(), () -> resolution.types().of(argument));
      values.put(key, value);
      arguments.add(argument);
    }
    return value.call(List.of(), argument.getParserPosition());
  }

  /** Forgets the values that were passed after the first ones. */
  void keepFirst(int count) {
    List.copyOf(values.keySet()).subList(count, values.size()).forEach(values::remove);
    arguments.subList(count, arguments.size()).clear();
  }

  List<OuterValue> values() {
    return List.copyOf(values.values());
  }

  List<SqlNode> arguments() {
    return arguments;
  }
}
