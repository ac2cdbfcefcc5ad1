package dev.basalt.storage.disk;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.io.IOException;
import java.util.Locale;
import java.nio.file.Path;
import java.util.stream.Stream;

import java.io.File;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;

/** Says what went wrong with one of a database's files. */
public final class IoErrors {
  private static final int NEARLY_FULL_BYTES = 256 << 10;

  private IoErrors() {}

  /** The action is a verb whose object is the file. */
  public static BasaltException of(String action, Path file, IOException cause) {
    if (isFull(file.getParent() == null ? file : file.getParent(), cause)) {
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

  /** Java gives no error number, and the system's message may be in any language. */
  public static boolean isFull(Path folder, IOException cause) {
    String message = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
    if (Stream.of("no space left", "not enough space", "quota exceeded")
        .anyMatch(message::contains)) {
      return true;
    }
    File disk = folder.toFile();
    return disk.canWrite() && disk.getTotalSpace() > 0 && disk.getUsableSpace() < NEARLY_FULL_BYTES;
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
