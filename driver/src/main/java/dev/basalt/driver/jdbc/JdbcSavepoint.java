package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.driver.session.Session;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A savepoint, which has a name or else a number. */
final class JdbcSavepoint implements Savepoint {
  private final Session session;
  private final dev.basalt.storage.Savepoint handle;
  private final int id;
  private final @Nullable String name;

  JdbcSavepoint(Session session, int id, @Nullable String name) {
    this.session = session;
    this.id = id;
    this.name = name;
    // As SQL's SAVEPOINT keeps it, so that ROLLBACK TO finds this one.
    this.handle = session.savepoint(name == null ? null : name.toLowerCase(Locale.ROOT));
  }

  static dev.basalt.storage.Savepoint handleOf(@Nullable Savepoint savepoint, Session session)
      throws SQLException {
    if (savepoint instanceof JdbcSavepoint own && own.session == session) {
      return own.handle;
    }
    throw SqlErrors.of(
        ErrorCode.INVALID_SAVEPOINT, "The savepoint is not one that this connection set");
  }

  @Override
  public int getSavepointId() throws SQLException {
    if (name != null) {
      throw SqlErrors.of(ErrorCode.WRONG_OBJECT_TYPE, "A named savepoint has no id; use its name");
    }
    return id;
  }

  @Override
  public String getSavepointName() throws SQLException {
    if (name == null) {
      throw SqlErrors.of(ErrorCode.WRONG_OBJECT_TYPE, "The savepoint has no name; use its id");
    }
    return name;
  }
}
