package dev.basalt.core.table;

import java.util.List;

/** A table's rows at one moment. It never changes. */
public non-sealed interface TableSnapshot extends Relation {
  default List<Index> indexes() {
    return List.of();
  }

  /** Differs between two snapshots of a table whenever its rows differ. */
  long dataVersion();

  /** The number of rows that are not deleted. */
  long rowCount();

  /** The rows, in the order of loading. */
  List<RowGroup> rowGroups();

  ColumnStatistics statistics(int column);

  /** The memory that the rows take. */
  long bytes();
}
