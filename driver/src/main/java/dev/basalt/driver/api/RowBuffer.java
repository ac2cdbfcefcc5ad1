package dev.basalt.driver.api;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.driver.jdbc.SqlErrors;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.settings.Settings;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.table.Footprint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An appender's finished rows, until they are written. The connection may write them from another
 * thread than the appender's.
 */
final class RowBuffer {
  private static final int MAX_ROWS = 131_072;
  private static final long MAX_BYTES = 32 << 20;

  private final Session session;
  private final QualifiedName table;
  private final List<ColumnDefinition> columns;
  private final List<DataType> types;
  private final long rowBytes;
  private final MemoryAccount account;
  private final MemoryMeter memory;

  // Guarded by this.
  private final List<Vector[]> batches = new ArrayList<>();
  private int rows;
  private long rowsBefore;
  private @Nullable BasaltException failure;
  private boolean failureSeen;

  RowBuffer(Session session, QualifiedName name) {
    TableSnapshot found = find(session.catalog(), name);
    this.session = session;
    this.table = found.name();
    this.columns = found.columns();
    this.types = columns.stream().map(ColumnDefinition::type).toList();
    this.rowBytes = types.stream().mapToLong(Footprint::fixedBytes).sum();
    if (!table.isTemporary() && session.settings().get(Settings.READ_ONLY)) {
      throw ErrorCode.READ_ONLY.exception(
          "The connection is read-only; append to \"%s\" through one that is not".formatted(table));
    }
    this.account = session.database().memory().openAccount();
    this.memory = new MemoryMeter(account, "appending to table \"" + table + "\"");
  }

  private static TableSnapshot find(CatalogSnapshot catalog, QualifiedName name) {
    Relation relation = catalog.find(name).orElse(null);
    if (relation instanceof TableSnapshot found) {
      return found;
    }
    throw relation == null
        ? ErrorCode.UNDEFINED_TABLE.exception(
            "There is no table %s; create it first, and give its name with no quotes or schema"
                .formatted(ValueText.quote(name.toString())))
        : ErrorCode.WRONG_OBJECT_TYPE.exception(
            "%s is a view; append to a table".formatted(ValueText.quote(name.toString())));
  }

  QualifiedName table() {
    return table;
  }

  List<ColumnDefinition> columns() {
    return columns;
  }

  /** How many rows have been finished. */
  synchronized long count() {
    return rowsBefore + rows;
  }

  synchronized void add(StagedRow row) {
    checkSound();
    memory.add(rowBytes + 2 * row.variableBytes());
    if (rows % Batch.TARGET_SIZE == 0) {
      batches.add(Vector.of(types));
    }
    try {
      row.appendTo(batches.get(batches.size() - 1));
    } catch (RuntimeException | Error e) {
      // Some columns have the row and others do not.
      failureSeen = true;
      throw fail(SqlErrors.classify(e));
    }
    rows++;
    long most = Math.min(MAX_BYTES, session.database().memory().limit() / 16);
    if (rows == MAX_ROWS || memory.used() >= most) {
      write();
    }
  }

  private void checkSound() {
    if (failure != null) {
      failureSeen = true;
      throw failure;
    }
    session.checkUsable();
  }

  /** Writes the rows for the appender, whose caller then learns of any failure. */
  synchronized void write() {
    checkSound();
    try {
      writeForConnection();
    } finally {
      failureSeen = failure != null;
    }
  }

  /** Writes the rows, and keeps a failure for the appender to report too. */
  synchronized void writeForConnection() {
    if (rows == 0) {
      return;
    }
    try (Execution execution = session.begin(Duration.ZERO, warning -> {})) {
      session.write(
          execution,
          edit -> {
            checkColumns(find(edit.catalog(), table).columns());
            return edit.append(table, stream());
          });
    } catch (RuntimeException | Error e) {
      throw fail(SqlErrors.classify(e));
    }
    discard();
  }

  private void checkColumns(List<ColumnDefinition> now) {
    boolean same = now.size() == columns.size();
    for (int i = 0; same && i < now.size(); i++) {
      same =
          now.get(i).name().equalsIgnoreCase(columns.get(i).name())
              && now.get(i).type().equals(types.get(i));
    }
    if (!same) {
      throw ErrorCode.TYPE_MISMATCH.exception(
          "The columns of table \"%s\" have changed since the appender was opened"
              .formatted(table));
    }
  }

  private BatchStream stream() {
    Iterator<Vector[]> rest = batches.iterator();
    return new BatchStream() {
      private long sequence;

      @Override
      public @Nullable Batch next() {
        Vector[] vectors = rest.hasNext() ? rest.next() : null;
        return vectors == null ? null : new Batch(vectors, vectors[0].size(), sequence++);
      }

      @Override
      public void close() {}
    };
  }

  private BasaltException fail(BasaltException cause) {
    String message =
        "%s. The appender's rows from number %d on were not added to table \"%s\"; give them to a new one"
            .formatted(cause.getMessage(), rowsBefore + 1, table);
    BasaltException lost = cause.code().exception(message, cause);
    failure = lost;
    discard();
    return lost;
  }

  synchronized void discard() {
    rowsBefore += rows;
    rows = 0;
    batches.clear();
    memory.release();
  }

  /** Gives up the rows that wait, because the connection has closed. */
  synchronized void abandon() {
    if (rows > 0) {
      fail(ErrorCode.CONNECTION_CLOSED.exception("The connection was closed before a commit"));
    }
    account.close();
  }

  /**
   * Writes the last rows. An earlier failure is thrown only if the appender has not yet thrown it.
   */
  synchronized void close() {
    try {
      if (failure != null && !failureSeen) {
        throw failure;
      }
      writeForConnection();
    } finally {
      account.close();
    }
  }
}
