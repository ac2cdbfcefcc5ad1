package dev.basalt.core.error;

import org.jspecify.annotations.Nullable;

/** A failure from the {@link ErrorCode} catalogue. The driver turns it into an SQLException. */
public final class BasaltException extends RuntimeException {
  private final ErrorCode code;

  BasaltException(ErrorCode code, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
  }

  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The same failure, saying where it happened. */
  public BasaltException at(String place) {
    return code.exception(getMessage() + " (" + place + ")", this);
  }

  /** Whether a value was at fault (SQLSTATE class 22), so that other rows may well succeed. */
  public boolean isDataError() {
    return code.sqlState().startsWith("22");
  }
}
