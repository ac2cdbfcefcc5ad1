package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A database for each test, and ways to move Java values in and out of it. */
public abstract class Fixture {
  protected static final QualifiedName NAME = QualifiedName.of("t");
  protected static final ColumnDefinition ID = new ColumnDefinition("id", DataType.BIGINT, false);
  protected static final ColumnDefinition NOTE =
      new ColumnDefinition("note", DataType.VARCHAR, true);

  protected final MemoryBudget budget = new MemoryBudget(1L << 30);
  protected final WorkerPool workers = new WorkerPool(3);
  protected final Cancellation cancellation = new Cancellation();

  @TempDir protected Path directory;
  protected final List<String> warnings = new ArrayList<>();
  protected final Work work = new Work(workers, cancellation, warnings::add);
  protected Storage storage;
  protected Workspace workspace;

  @BeforeEach
  void open() {
    storage = Storage.inMemory(budget, directory.resolve("temp"));
    workspace = storage.connect();
  }

  @AfterEach
  void closeAndExpectAllMemoryBack() {
    storage.close(work);
    workers.close();
    assertThat(budget.used()).isZero();
  }

  protected long write(Workspace writer, ToLongFunction<Edit> statement) {
    return writer.write(work, () -> {}, false, statement);
  }

  protected long write(ToLongFunction<Edit> statement) {
    return write(workspace, statement);
  }

  protected void define(Consumer<Edit> statement) {
    write(
        edit -> {
          statement.accept(edit);
          return 0;
        });
  }

  protected TableSnapshot create(ColumnDefinition... columns) {
    define(
        edit ->
            edit.createTable(
                new TableDefinition(NAME, List.of(columns), List.of()), OnConflict.REPLACE));
    return table();
  }

  protected TableSnapshot table() {
    return (TableSnapshot) workspace.catalog().find(NAME).orElseThrow();
  }

  protected long append(List<List<Object>> rows) {
    return write(edit -> edit.append(NAME, stream(table().columns(), rows, () -> {})));
  }

  protected static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  /** Reuses its vectors, as a query does, and runs an action when it has no more rows. */
  protected static BatchStream stream(
      List<ColumnDefinition> columns, List<List<Object>> rows, Runnable atEnd) {
    Vector[] vectors = Vector.of(columns.stream().map(ColumnDefinition::type).toList());
    return new BatchStream() {
      private int position;

      @Override
      public Batch next() {
        int count = Math.min(1000, rows.size() - position);
        if (count == 0) {
          atEnd.run();
          return null;
        }
        for (int column = 0; column < vectors.length; column++) {
          vectors[column].clear();
          for (List<Object> row : rows.subList(position, position + count)) {
            Values.append(columns.get(column).type(), row.get(column), vectors[column]);
          }
        }
        position += count;
        return new Batch(vectors, count, position);
      }

      @Override
      public void close() {}
    };
  }

  protected static List<List<Object>> rows(TableSnapshot table) {
    List<List<Object>> rows = new ArrayList<>();
    List<DataType> types = table.columns().stream().map(ColumnDefinition::type).toList();
    Vector[] vectors = Vector.of(types);
    for (RowGroup group : table.rowGroups()) {
      assertThat(group.firstRowId()).isEqualTo(rows.size());
      for (int column = 0; column < vectors.length; column++) {
        group.segments().get(column).read(0, group.rowCount(), vectors[column], new Scratch());
      }
      rows.addAll(rows(types, vectors));
    }
    assertThat(table.rowCount()).isEqualTo(rows.size());
    return rows;
  }

  protected static List<List<Object>> rows(List<DataType> types, Vector[] vectors) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < vectors[0].size(); row++) {
      Object[] values = new Object[vectors.length];
      for (int column = 0; column < vectors.length; column++) {
        values[column] = Values.get(types.get(column), vectors[column], row);
      }
      rows.add(row(values));
    }
    return rows;
  }

  protected static AbstractThrowableAssert<?, ?> assertFails(String state, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            BasaltException.class,
            e -> assertThat(e.code().sqlState()).as(e.getMessage()).isEqualTo(state));
  }
}
