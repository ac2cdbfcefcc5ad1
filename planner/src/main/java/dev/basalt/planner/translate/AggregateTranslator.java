package dev.basalt.planner.translate;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.BoundCall;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.calcite.FieldNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;

/**
 * Translates an aggregation. An average becomes a sum and a count, shared with any that are asked
 * for.
 */
final class AggregateTranslator {
  private record Request(String function, List<Expr> arguments, boolean distinct, Expr filter) {}

  private final IdSource ids;
  private final Translated input;
  private final Map<Request, Aggregate.Measure> measures = new LinkedHashMap<>();

  AggregateTranslator(IdSource ids, Translated input) {
    this.ids = ids;
    this.input = input;
  }

  Translated translate(LogicalAggregate aggregate) {
    List<Column> columns = new ArrayList<>();
    aggregate.getGroupSet().forEach(field -> columns.add(input.columns().get(field)));
    List<Column> keys = columns.stream().distinct().toList();
    Map<Column, Expr> averages = new LinkedHashMap<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      String function = call.getAggregation().getName();
      String name = FieldNames.shown(call.getName(), function);
      if (function.equals(AggregateOperator.AVERAGE)) {
        Column average = ids.column(name, DataType.DOUBLE);
        averages.put(
            average, Functions.call("/", List.of(asDouble("sum", call), asDouble("count", call))));
        columns.add(average);
      } else {
        columns.add(measure(function, name, call));
      }
    }
    PlanNode node = new Aggregate(ids.nextId(), input.node(), keys, List.copyOf(measures.values()));
    if (!averages.isEmpty()) {
      List<Column> outputs = columns.stream().distinct().toList();
      List<Expr> values =
          outputs.stream().map(output -> averages.getOrDefault(output, output)).toList();
      node = new Project(ids.nextId(), node, outputs, values);
    }
    return new Translated(node, columns);
  }

  private Expr asDouble(String function, AggregateCall call) {
    return Casts.explicit(measure(function, function, call), DataType.DOUBLE, false);
  }

  private Column measure(String function, String name, AggregateCall call) {
    List<Expr> arguments = new ArrayList<>();
    call.getArgList().forEach(field -> arguments.add(input.columns().get(field)));
    BoundCall bound = Aggregates.bind(function, arguments);
    Expr filter = call.hasFilter() ? input.columns().get(call.filterArg) : Literal.TRUE;
    return measures
        .computeIfAbsent(
            new Request(bound.function(), bound.arguments(), call.isDistinct(), filter),
            request ->
                new Aggregate.Measure(
                    ids.column(name, bound.type()),
                    bound.function(),
                    bound.arguments(),
                    call.isDistinct(),
                    filter))
        .output();
  }
}
