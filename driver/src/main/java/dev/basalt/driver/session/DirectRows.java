package dev.basalt.driver.session;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an {@code INSERT ... VALUES} in which every value is a bare {@code ?} or a constant.
 * Each bound value is cast to its column's type, so no mix of types and NULLs needs a new plan, and
 * no runtime is started for each row.
 */
final class DirectRows implements BatchStream {
  private final List<List<Expr>> template;
  private final Iterator<List<Literal>> bindings;
  private final int parameterCount;
  private final Vector[] columns;
  private final ZoneId zone;
  private long sequence;

  private DirectRows(
      Plan source, List<List<Expr>> template, List<List<Literal>> bindings, ZoneId zone) {
    this.zone = zone;
    this.template = template;
    this.bindings = bindings.iterator();
    this.parameterCount = source.parameters().size();
    this.columns = Vector.of(source.outputs().stream().map(out -> out.column().type()).toList());
  }

  /** The source's rows for each binding in turn, or null if it does more than list values. */
  static @Nullable DirectRows of(Plan source, List<List<Literal>> bindings, ZoneId zone) {
    List<Map<Column, Expr>> rows = values(source.root());
    if (rows == null || rows.isEmpty()) {
      return null;
    }
    List<List<Expr>> template = new ArrayList<>();
    for (Map<Column, Expr> row : rows) {
      List<Expr> cells =
          source.outputs().stream().map(out -> requireNonNull(row.get(out.column()))).toList();
      if (!cells.stream()
          .allMatch(cell -> cell instanceof Literal || cell instanceof Expr.Parameter)) {
        return null;
      }
      template.add(cells);
    }
    return new DirectRows(source, template, bindings, zone);
  }

  /** The expression of each column in each row, if the node is VALUES under any projections. */
  private static @Nullable List<Map<Column, Expr>> values(PlanNode node) {
    if (node instanceof Constants constants) {
      return constants.rows().stream().map(row -> byColumn(constants.outputs(), row)).toList();
    }
    List<Map<Column, Expr>> input =
        node instanceof Project project ? values(project.input()) : null;
    if (input == null) {
      return null;
    }
    List<Map<Column, Expr>> rows = new ArrayList<>();
    for (Map<Column, Expr> row : input) {
      List<Expr> cells =
          node.expressions().stream().map(cell -> row.getOrDefault(cell, cell)).toList();
      rows.add(byColumn(node.outputs(), cells));
    }
    return rows;
  }

  private static Map<Column, Expr> byColumn(List<Column> columns, List<Expr> cells) {
    Map<Column, Expr> row = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      row.put(columns.get(i), cells.get(i));
    }
    return row;
  }

  int rowsPerBinding() {
    return template.size();
  }

  @Override
  public @Nullable Batch next() {
    for (Vector column : columns) {
      column.clear();
    }
    int size = 0;
    for (; size < Batch.TARGET_SIZE && bindings.hasNext(); size += template.size()) {
      List<Literal> values = bindings.next();
      Binder.checkCount(parameterCount, values.size());
      for (List<Expr> row : template) {
        append(row, values);
      }
    }
    return size == 0 ? null : new Batch(columns, size, sequence++);
  }

  private void append(List<Expr> row, List<Literal> values) {
    for (int column = 0; column < columns.length; column++) {
      Expr cell = row.get(column);
      Literal value =
          cell instanceof Expr.Parameter parameter
              ? Binder.cast(parameter.index(), values.get(parameter.index()), cell.type(), zone)
              : (Literal) cell;
      Values.append(cell.type(), value.value(), columns[column]);
    }
  }

  @Override
  public void close() {}
}
