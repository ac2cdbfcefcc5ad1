package dev.basalt.driver.jdbc;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns failures into the SQLException that JDBC prescribes for their SQLSTATE. */
public final class SqlErrors {
  private SqlErrors() {}

  /** Calls into the engine, whose failures are all unchecked. */
  public static <T extends @Nullable Object> T guard(Supplier<T> call) throws SQLException {
    return guard(call, () -> false);
  }

  public static <T extends @Nullable Object> T guard(Supplier<T> call, BooleanSupplier timedOut)
      throws SQLException {
    try {
      return call.get();
    } catch (RuntimeException | Error e) {
      BasaltException failure = classify(e);
      if (failure.code() == ErrorCode.CANCELLED && timedOut.getAsBoolean()) {
        throw new SQLTimeoutException(failure.getMessage(), failure.code().sqlState(), failure);
      }
      throw of(failure);
    }
  }

  public static void run(Runnable call) throws SQLException {
    guard(
        () -> {
          call.run();
          return true;
        });
  }

  /** The failure as one of the catalogue's. */
  public static BasaltException classify(Throwable failure) {
    if (failure instanceof BasaltException known) {
      return known;
    }
    if (failure instanceof OutOfMemoryError) {
      return ErrorCode.OUT_OF_MEMORY.exception(
          "Out of memory: the JVM's heap is full. Lower memory_limit or raise the heap (-Xmx)",
          failure);
    }
    if (failure instanceof StackOverflowError) {
      return ErrorCode.STATEMENT_TOO_COMPLEX.exception(
          "The statement nests too deeply for the thread's stack. Simplify it", failure);
    }
    return ErrorCode.INTERNAL.exception(
        "Internal error: " + failure + ". This is a bug in Basalt; please report it", failure);
  }

  public static SQLException of(ErrorCode code, String message) {
    return create(code.sqlState(), message, null);
  }

  public static SQLException of(BasaltException failure) {
    return create(failure.code().sqlState(), failure.getMessage(), failure);
  }

  static SQLException unsupported(String what, String remedy) {
    return of(ErrorCode.NOT_SUPPORTED, what + " is not supported; " + remedy);
  }

  /** Checks the number of a column or parameter, and returns it counted from 0. */
  static int index(String what, int number, int count) throws SQLException {
    if (number < 1 || number > count) {
      throw of(
          ErrorCode.INVALID_INDEX,
          "There is no %s %s: they are numbered from 1, and there are %s"
              .formatted(what, number, count));
    }
    return number - 1;
  }

  /** Clients are not held to our annotations. */
  static <T> T required(String what, @Nullable T argument) throws SQLException {
    if (argument == null) {
      throw of(ErrorCode.INVALID_PARAMETER_VALUE, what + " is null; pass one");
    }
    return argument;
  }

  static void checkNotNegative(String what, long value) throws SQLException {
    if (value < 0) {
      throw of(ErrorCode.INVALID_PARAMETER_VALUE, what + " must be 0 or more, not " + value);
    }
  }

  private static SQLException create(String state, String message, @Nullable Throwable cause) {
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, state, cause);
      case "22" -> new SQLDataException(message, state, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(message, state, cause);
      case "40" -> new SQLTransactionRollbackException(message, state, cause);
      case "42" -> new SQLSyntaxErrorException(message, state, cause);
      default ->
          state.equals(ErrorCode.NOT_SUPPORTED.sqlState())
              ? new SQLFeatureNotSupportedException(message, state, cause)
              : new SQLException(message, state, cause);
    };
  }
}
