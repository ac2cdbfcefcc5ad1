package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects chosen columns of the rows that INSERTs add, defaults included. For one thread. */
public final class GeneratedKeys {
  /** Which columns a client wants back. */
  public interface Choice {
    /** Their positions in the table. */
    List<Integer> in(TableSnapshot table);
  }

  public static final Choice NONE = table -> List.of();

  /** The columns of the primary key that a DEFAULT fills. */
  public static final Choice DEFAULTED =
      table ->
          table.indexes().stream()
              .filter(index -> index.kind() == Index.Kind.PRIMARY_KEY)
              .flatMap(index -> index.columns().stream())
              .filter(column -> table.columns().get(column).defaultSql() != null)
              .toList();

  private final Choice choice;
  private List<ColumnDefinition> columns = List.of();
  private Vector[] values = new Vector[0];
  private int keptRows;

  public GeneratedKeys(Choice choice) {
    this.choice = choice;
  }

  public static Choice named(List<String> names) {
    return table -> names.stream().map(name -> position(table, name)).toList();
  }

  /** The numbers count from 1. */
  public static Choice numbered(List<Integer> numbers) {
    return table -> numbers.stream().map(number -> position(table, number)).toList();
  }

  private static int position(TableSnapshot table, String name) {
    for (int i = 0; i < table.columns().size(); i++) {
      if (table.columns().get(i).name().equalsIgnoreCase(name)) {
        return i;
      }
    }
    throw ErrorCode.UNDEFINED_COLUMN.exception(
        "There is no column \"%s\" in \"%s\" to return as a generated key"
            .formatted(name, table.name()));
  }

  private static int position(TableSnapshot table, int number) {
    if (number < 1 || number > table.columns().size()) {
      throw ErrorCode.INVALID_INDEX.exception(
          "There is no column %s in \"%s\" to return as a generated key: they are numbered 1 to %s"
              .formatted(number, table.name(), table.columns().size()));
    }
    return number - 1;
  }

  /**
   * Runs an INSERT, and notes the rows of the stream that it passes through the operator. Rows that
   * an earlier attempt noted and did not {@link #keep} are forgotten, as are those of other
   * columns.
   */
  long collect(
      TableSnapshot table, MemoryBudget budget, ToLongFunction<UnaryOperator<BatchStream>> insert) {
    List<Integer> positions = choice.in(table);
    List<ColumnDefinition> chosen = positions.stream().map(table.columns()::get).toList();
    if (!chosen.equals(columns)) {
      columns = chosen;
      values = Vector.of(chosen.stream().map(ColumnDefinition::type).toList());
      keptRows = 0;
    }
    if (positions.isEmpty()) {
      return insert.applyAsLong(UnaryOperator.identity());
    }
    forgetUnkept();
    try (MemoryAccount account = budget.openAccount()) {
      return insert.applyAsLong(
          rows -> new Observed(rows, positions, account.reserve("the generated keys")));
    }
  }

  private void forgetUnkept() {
    for (Vector vector : values) {
      vector.truncate(keptRows);
    }
  }

  /** Says that the rows noted so far have taken effect. */
  public void keep() {
    keptRows = values.length == 0 ? 0 : values[0].size();
  }

  public Cursor cursor() {
    forgetUnkept();
    return Cursor.of(columns, new Batch(values, keptRows, 0));
  }

  private final class Observed implements BatchStream {
    private final BatchStream rows;
    private final List<Integer> positions;

    private final MemoryAccount.Reservation memory;

    Observed(BatchStream rows, List<Integer> positions, MemoryAccount.Reservation memory) {
      this.rows = rows;
      this.positions = positions;
      this.memory = memory;
    }

    @Override
    public @Nullable Batch next() {
      Batch batch = rows.next();
      if (batch != null) {
        for (int i = 0; i < values.length; i++) {
          values[i].appendRange(batch.column(positions.get(i)), 0, batch.size());
        }
        memory.resize(new Batch(values, values[0].size(), 0).bytes());
      }
      return batch;
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
