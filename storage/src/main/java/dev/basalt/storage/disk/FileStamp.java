package dev.basalt.storage.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * What can be known of a file without opening it.
 *
 * @param identity equal for all paths to one file, or null where the system does not tell
 */
public record FileStamp(@Nullable Object identity, long size, FileTime modified) {
  /** Null if the file is missing or out of reach. */
  public static @Nullable FileStamp of(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new FileStamp(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
    } catch (IOException e) {
      return null;
    }
  }
}
