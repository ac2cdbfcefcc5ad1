package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** JDBC's Wrapper, for an object that wraps nothing. */
abstract class JdbcWrapper implements Wrapper {
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!SqlErrors.required("The class", type).isInstance(this)) {
      throw SqlErrors.of(
          ErrorCode.INVALID_PARAMETER_VALUE,
          "This is not a wrapper for " + type.getName() + "; ask isWrapperFor first");
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) {
    return type != null && type.isInstance(this);
  }
}
