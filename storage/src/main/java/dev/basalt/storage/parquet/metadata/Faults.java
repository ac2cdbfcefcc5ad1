package dev.basalt.storage.parquet.metadata;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;

/** The errors of reading. They name no place: the caller that knows file and column adds that. */
public final class Faults {
  private Faults() {}

  public static BasaltException damaged(String reason) {
    return ErrorCode.BAD_FILE_FORMAT.exception(
        "The Parquet file is damaged: " + reason + "; fetch or write it again");
  }

  public static void check(boolean condition, String reason) {
    if (!condition) {
      throw damaged(reason);
    }
  }

  public static BasaltException unsupported(String what) {
    return ErrorCode.NOT_SUPPORTED.exception(
        "Basalt cannot read " + what + "; leave the column out, or write the file without that");
  }
}
