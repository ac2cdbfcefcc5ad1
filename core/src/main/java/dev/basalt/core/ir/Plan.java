package dev.basalt.core.ir;

import dev.basalt.core.type.DataType;
import java.util.List;

/**
 * A whole query.
 *
 * @param outputs the result's columns, each one of the root's, in any order and possibly repeated
 * @param parameters the type of each {@code ?}
 */
public record Plan(PlanNode root, List<Output> outputs, List<DataType> parameters) {
  /** A column of the result, as the client sees it. */
  public record Output(String name, Column column, boolean nullable) {}

  public Plan {
    outputs = List.copyOf(outputs);
    parameters = List.copyOf(parameters);
  }

  public Plan withRoot(PlanNode newRoot) {
    return new Plan(newRoot, outputs, parameters);
  }
}
