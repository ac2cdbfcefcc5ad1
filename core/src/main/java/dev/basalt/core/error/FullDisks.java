package dev.basalt.core.error;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Recognises a full disk. Java gives no error number, and the system's message may be in any
 * language.
 */
public final class FullDisks {
  private static final int NEARLY_FULL_BYTES = 256 << 10;

  private FullDisks() {}

  /** Whether that is why something could not be written in the folder. */
  public static boolean explains(Path folder, IOException cause) {
    String message = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
    if (Stream.of("no space left", "not enough space", "quota exceeded")
        .anyMatch(message::contains)) {
      return true;
    }
    File disk = folder.toFile();
    return disk.canWrite() && disk.getTotalSpace() > 0 && disk.getUsableSpace() < NEARLY_FULL_BYTES;
  }
}
