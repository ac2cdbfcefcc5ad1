package dev.basalt.storage.disk;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.error.FullDisks;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Says what went wrong with one of a database's files. */
public final class IoErrors {

  private IoErrors() {}

  /** The action is a verb whose object is the file. */
  public static BasaltException of(String action, Path file, IOException cause) {
    if (FullDisks.explains(file.getParent() == null ? file : file.getParent(), cause)) {
      return ErrorCode.DISK_FULL.exception(
          "Cannot %s %s, because its disk is full. Free some space, and try again"
              .formatted(action, file),
          cause);
    }
    return ErrorCode.IO_ERROR.exception(
        "Cannot %s %s (%s). Check the disk and the folder's permissions"
            .formatted(action, file, reason(cause)),
        cause);
  }

  public static BasaltException damaged(Path file, String finding) {
    return ErrorCode.DATA_CORRUPTED.exception(
        "The database file %s is damaged: %s. Restore the database from a backup"
            .formatted(file, finding));
  }

  static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? cause.toString() : reason;
  }
}
