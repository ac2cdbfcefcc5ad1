package dev.basalt.planner;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Set;

/**
 * What a statement is planned under, apart from the catalog.
 *
 * @param parameterTypes the types of the values bound to the {@code ?}s, so that {@code count > ?}
 *     with 1.5 compares decimals. A parameter past the list's end, or of type NULL, takes its type
 *     from where it stands. A VARCHAR one does too, as a quoted literal would.
 * @param schema the current schema
 */
public record PlanOptions(
    Set<String> disabledOptimizers,
    Cancellation cancellation,
    List<DataType> parameterTypes,
    String schema) {
  public PlanOptions {
    disabledOptimizers = Set.copyOf(disabledOptimizers);
    parameterTypes = List.copyOf(parameterTypes);
  }

  public PlanOptions(
      Set<String> disabledOptimizers, Cancellation cancellation, List<DataType> parameterTypes) {
    this(disabledOptimizers, cancellation, parameterTypes, QualifiedName.DEFAULT_SCHEMA);
  }

  public PlanOptions(Set<String> disabledOptimizers, Cancellation cancellation) {
    this(disabledOptimizers, cancellation, List.of());
  }

  public static PlanOptions defaults() {
    return new PlanOptions(Set.of(), new Cancellation());
  }
}
