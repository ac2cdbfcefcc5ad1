package dev.basalt.storage.file.copy;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What COPY FROM fills.
 *
 * @param listed the columns that the statement lists; empty if it lists none
 * @param defaults for each of the table's columns, its value where the file gives none: an
 *     expression that reads no column, parameter or clock
 */
public record CopyTarget(
    QualifiedName table,
    List<ColumnDefinition> columns,
    List<String> listed,
    IntFunction<Expr> defaults) {
  /** The positions of the columns that files may fill, in the statement's order. */
  List<Integer> filled() {
    List<String> names = columns.stream().map(ColumnDefinition::name).toList();
    return (listed.isEmpty() ? names : listed).stream().map(names::indexOf).toList();
  }

  /** Whether a row cannot be stored unless the file gives the column. */
  boolean needs(int column) {
    return !columns.get(column).nullable()
        && defaults.apply(column) instanceof Literal literal
        && literal.value() == null;
  }
}
