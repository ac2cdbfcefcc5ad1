package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;

/** What the caller can take from a statement. A mismatch is refused before anything runs. */
public enum Expectation {
  ROWS,
  COUNT,
  EITHER;

  void check(boolean returnsRows) {
    if (this == ROWS && !returnsRows) {
      throw ErrorCode.NOT_A_QUERY.exception(
          "The statement returns no rows, so it was not run. Use execute or executeUpdate");
    }
    if (this == COUNT && returnsRows) {
      throw ErrorCode.UNEXPECTED_QUERY.exception(
          "The statement returns rows, so it was not run. Use execute or executeQuery");
    }
  }
}
