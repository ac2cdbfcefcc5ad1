package dev.basalt.driver.session;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.settings.Settings;
import dev.basalt.planner.Command;
import dev.basalt.planner.PlanOptions;
import dev.basalt.storage.file.scan.StatementFiles;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Plans a statement for the values bound to it. A value keeps its own type, so that {@code count >
 * ?} with 1.5 means what {@code count > 1.5} does. Text and NULL take the type of their place, as
 * literals would.
 */
final class Binder {
  /** A command, and its parameters in the types that it wants. */
  record Bound(Command command, List<Literal> parameters) {}

  private final Execution execution;
  private final CatalogSnapshot catalog;
  private final StatementFiles files;
  private final ZoneId zone;

  Binder(Execution execution, CatalogSnapshot catalog, StatementFiles files) {
    this.execution = execution;
    this.catalog = catalog.withFiles(files);
    this.files = files;
    this.zone = execution.session().settings().get(Settings.TIME_ZONE);
  }

  /** Plans without the parameters' values. */
  Command plan(String sql, List<DataType> parameterTypes) {
    return onSettledFiles(() -> new Bound(planOnce(sql, parameterTypes), List.of())).command();
  }

  Bound bind(String sql, List<Literal> given) {
    files.setParameters(given);
    return onSettledFiles(() -> bindOnce(sql, given));
  }

  /**
   * Which partitioned files to open follows from the plan, and their columns may change the plan.
   * Each further round opens more of them, so the rounds end.
   */
  private Bound onSettledFiles(Supplier<Bound> planning) {
    while (true) {
      Bound bound;
      try {
        bound = planning.get();
      } catch (BasaltException e) {
        if (e.code() != ErrorCode.CANCELLED && otherFilesDiffer()) {
          continue;
        }
        throw e;
      }
      // Without its values, a statement cannot say which partitions it needs.
      boolean lacksValues = bound.parameters().size() < bound.command().parameters().size();
      if (lacksValues || !files.inspectFor(bound.command().plan(), bound.parameters())) {
        return bound;
      }
    }
  }

  /** A bad file among them is less to the point than the statement's own error. */
  private boolean otherFilesDiffer() {
    try {
      return files.inspectFor(null, List.of());
    } catch (BasaltException e) {
      if (e.isDataError()) {
        return false;
      }
      throw e;
    }
  }

  private Command planOnce(String sql, List<DataType> parameterTypes) {
    Session session = execution.session();
    PlanOptions options =
        new PlanOptions(
            session.settings().disabledOptimizers(),
            execution.cancellation(),
            parameterTypes,
            session.settings().get(Settings.SCHEMA));
    return session.database().planner().plan(sql, catalog, options);
  }

  private Bound bindOnce(String sql, List<Literal> given) {
    List<Literal> values = given;
    Command command = planFor(sql, values);
    // Each round gives at least one text a type of its own, so the rounds end.
    for (List<Literal> typed = typeText(values, command.parameters());
        !typed.equals(values);
        typed = typeText(values, command.parameters())) {
      values = typed;
      command = planFor(sql, values);
    }
    List<Literal> parameters = new ArrayList<>(values.size());
    for (int i = 0; i < values.size(); i++) {
      parameters.add(convert(i, values.get(i), command.parameters().get(i)));
    }
    return new Bound(command, parameters);
  }

  private Command planFor(String sql, List<Literal> values) {
    Command command = planOnce(sql, values.stream().map(Literal::type).toList());
    checkCount(command.parameters().size(), values.size());
    return command;
  }

  static void checkCount(int wanted, int given) {
    if (given < wanted) {
      throw notSet(given);
    }
    if (given > wanted) {
      throw ErrorCode.INVALID_INDEX.exception(
          "Parameter %s has a value, but the statement has %s parameters".formatted(given, wanted));
    }
  }

  private static BasaltException notSet(int index) {
    return ErrorCode.PARAMETER_NOT_SET.exception(
        "Parameter %s has no value. Set it on a PreparedStatement".formatted(index + 1));
  }

  /** Replaces each text that its place's type would round by the value that it spells. */
  private List<Literal> typeText(List<Literal> values, List<DataType> wanted) {
    List<Literal> typed = new ArrayList<>(values);
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).value() instanceof String text) {
        Literal spelt = Conversions.spelt(text, wanted.get(i));
        if (spelt != null && !fits(spelt, wanted.get(i))) {
          typed.set(i, spelt);
        }
      }
    }
    return typed;
  }

  /** The scale counts too: dividing by "2.0" is not dividing by the integer 2. */
  private boolean fits(Literal value, DataType type) {
    return value.type().scale() <= type.scale() && Conversions.exactly(value, type, zone) != null;
  }

  private Literal convert(int index, Literal value, DataType type) {
    if (value.value() instanceof String text) {
      Literal spelt = Conversions.spelt(text, type);
      return cast(index, spelt == null ? value : spelt, type, zone);
    }
    Literal exact = Conversions.exactly(value, type, zone);
    if (exact == null) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "Parameter %s must be %s, which cannot hold the %s %s. Bind a value that fits, or CAST the ?"
              .formatted(index + 1, type, value.type(), value.value()));
    }
    return exact;
  }

  /** Converts as CAST does, and names the parameter if that fails. */
  static Literal cast(int index, Literal value, DataType type, ZoneId zone) {
    try {
      return Conversions.cast(value, type, zone);
    } catch (BasaltException e) {
      throw e.code().exception("Parameter " + (index + 1) + ": " + e.getMessage(), e);
    }
  }
}
