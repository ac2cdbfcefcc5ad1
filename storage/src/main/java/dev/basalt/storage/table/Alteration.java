package dev.basalt.storage.table;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a table a new definition. Only new columns and new keys' runs are written. */
public final class Alteration {
  private static final int FRESH = -1;

  private final StoredTable old;
  private final TableDefinition altered;
  private final List<Integer> sources;
  private final Space space;
  private final List<DataType> freshTypes = new ArrayList<>();
  private final List<Integer> keySources = new ArrayList<>();
  private final SegmentEncoder encoder = new SegmentEncoder();
  private final Scratch scratch = new Scratch();
  private @Nullable Batch batch;
  private int batchPosition;

  /** Each source is a column's old position, or -1 if its values are fresh. */
  public Alteration(StoredTable old, TableDefinition altered, List<Integer> sources, Space space) {
    this.old = old;
    this.altered = altered;
    this.sources = sources;
    this.space = space;
    for (int column = 0; column < altered.columns().size(); column++) {
      DataType type = altered.columns().get(column).type();
      if (sources.get(column) == FRESH) {
        freshTypes.add(type);
      } else if (!old.types().get(sources.get(column)).equals(type)) {
        throw new IllegalArgumentException("A column that changes its type needs fresh values");
      }
    }
    List<List<Integer>> oldKeys = old.definition().keys().stream().map(Index::columns).toList();
    for (Index key : altered.keys()) {
      keySources.add(oldKeys.indexOf(key.columns().stream().map(sources::get).toList()));
    }
  }

  /** The stream has the fresh columns, with a row for each live row of the table, in order. */
  public StoredTable run(@Nullable BatchStream fresh) {
    StoredTable table;
    try (Load load =
        new Load(
            StoredTable.of(altered, List.of(), RowIdSet.EMPTY), space, space.loadAllowance())) {
      MemoryAccount.Reservation memory = load.reserve();
      List<RowGroup> groups = old.rowGroups();
      for (int position = 0; position < groups.size(); position++) {
        space.cancellation().check();
        RowGroup rows = groups.get(position);
        Vector[] values =
            freshTypes.isEmpty() ? new Vector[0] : take(requireNonNull(fresh), rows, memory);
        alter(position, rows, values, load);
      }
      table = StoredTable.of(altered, load.finish(null), old.deleted());
    }
    for (int key = 0; key < keySources.size(); key++) {
      if (keySources.get(key) == FRESH) {
        KeyCheck.verify(table, key, 0, space.cancellation());
      }
    }
    return Compaction.evict(table, 0, space);
  }

  private void alter(int position, RowGroup rows, Vector[] fresh, Load load) {
    StoredGroup stored = old.groups().get(position);

    long variableBytes = Footprint.variableBytes(freshTypes, fresh, 0, rows.rowCount());
    Load.Group group =
        load.start(position, rows.rowCount(), stored.variableBytes() + variableBytes);
    for (int key = 0; key < keySources.size(); key++) {
      if (keySources.get(key) != FRESH) {
        group.keep(
            sources.size() + key, stored.chunks().get(old.types().size() + keySources.get(key)));
      }
    }
    int nextFresh = 0;
    for (int column = 0; column < sources.size(); column++) {
      ColumnDefinition definition = altered.columns().get(column);
      int source = sources.get(column);
      if (source == FRESH) {
        requireValues(definition, fresh[nextFresh], rows);
        group.encode(column, fresh[nextFresh++], encoder);
        continue;
      }
      group.keep(column, stored.chunks().get(source));
      if (group.keysNeed(column)
          || (!definition.nullable() && old.columns().get(source).nullable())) {
        Vector values = Vector.of(definition.type());
        rows.segments().get(source).read(0, rows.rowCount(), values, scratch);
        requireValues(definition, values, rows);
        group.addToKeys(column, values);
      }
    }
  }

  private void requireValues(ColumnDefinition column, Vector values, RowGroup rows) {
    for (int row = 0; !column.nullable() && values.mayHaveNulls() && row < values.size(); row++) {
      if (values.isNull(row) && LiveRows.isLive(rows, row)) {
        throw ErrorCode.NOT_NULL_VIOLATION.exception(
            "Column \"%s\" of table \"%s\" cannot be NOT NULL, because a row has no value for it; give it one, or a DEFAULT"
                .formatted(column.name(), altered.name()));
      }
    }
  }

  /** The fresh values of one group, with NULL for its deleted rows. */
  private Vector[] take(BatchStream fresh, RowGroup rows, MemoryAccount.Reservation memory) {
    Vector[] values = Vector.of(freshTypes);
    for (int row = 0; row < rows.rowCount(); ) {
      if (!LiveRows.isLive(rows, row)) {
        Arrays.stream(values).forEach(Vector::appendNull);
        row++;
        continue;
      }
      if (batch == null || batchPosition == batch.size()) {
        memory.resize(2 * Footprint.allocated(values));
        batch = requireNonNull(fresh.next(), "There are fewer fresh values than rows");
        batchPosition = 0;
      }
      int nextDeleted = rows.deleted() == null ? -1 : rows.deleted().nextSetBit(row);
      int end = nextDeleted < 0 ? rows.rowCount() : nextDeleted;
      int count = Math.min(end - row, batch.size() - batchPosition);
      for (int column = 0; column < values.length; column++) {
        values[column].appendRange(batch.column(column), batchPosition, count);
      }
      batchPosition += count;
      row += count;
    }
    return values;
  }
}
