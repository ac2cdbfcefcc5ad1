package dev.basalt.api;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;

/**
 * A connection's own abilities, which {@code connection.unwrap(BasaltConnection.class)} gives. They
 * act in that connection's transaction, and end when it closes. Only Basalt implements this
 * interface, so later versions may add methods to it.
 *
 * <p>Names are given as they are spelt, with no quotes, and ignore case.
 */
public interface BasaltConnection {
  /**
   * Runs a query and streams its result as Arrow record batches.
   *
   * @return a reader that the caller must close; see {@link #toArrow(ResultSet, BufferAllocator)}
   */
  ArrowReader queryArrow(String sql, BufferAllocator allocator) throws SQLException;

  /**
   * Streams a result as Arrow record batches of at most 65,536 rows.
   *
   * <p>The reader takes the result over and closes it. It holds one batch at a time, in memory from
   * the allocator, and gives that back when it is closed. If the query fails part-way, or its
   * statement is closed or run again, {@code loadNextBatch} throws an {@code IOException} whose
   * cause is the {@code SQLException}.
   *
   * @param result a result of Basalt's on which {@code next} has not been called
   */
  ArrowReader toArrow(ResultSet result, BufferAllocator allocator) throws SQLException;

  /** As {@link #toArrow(ResultSet, BufferAllocator)}, with at most so many rows in a batch. */
  ArrowReader toArrow(ResultSet result, BufferAllocator allocator, int batchRows)
      throws SQLException;

  /**
   * Copies a reader's remaining batches into a temporary table, in place of any temporary table of
   * that name. If it fails, nothing changes.
   *
   * <p>The table owes nothing to the reader, which the caller still closes. Only this connection
   * sees it, and it lasts until it is dropped, its transaction is rolled back, or the connection
   * closes.
   *
   * @return the number of rows
   */
  long register(String table, ArrowReader rows) throws SQLException;

  /** As {@link #register(String, ArrowReader)}, for one batch with no dictionary-encoded field. */
  long register(String table, VectorSchemaRoot rows) throws SQLException;

  /** As {@link #register(String, ArrowReader)}, for one batch and the dictionaries that it uses. */
  long register(String table, VectorSchemaRoot rows, DictionaryProvider dictionaries)
      throws SQLException;

  /** Starts to add rows to the table that this name means in SQL. */
  Appender appender(String table) throws SQLException;

  /** Starts to add rows to a table of a schema. */
  Appender appender(String schema, String table) throws SQLException;
}
