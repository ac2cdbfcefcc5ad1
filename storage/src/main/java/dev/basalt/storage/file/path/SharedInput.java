package dev.basalt.storage.file.path;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.FileInput;
import dev.basalt.storage.file.SeekableInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An open file that is closed when its last user lets go, and that can tell if it has changed. */
public final class SharedInput {
  private static final int ATTEMPTS = 5;

  /** Tells one state of a file from another. The identity is null where the system has none. */
  public record Stamp(@Nullable Object identity, long length, FileTime modified) {}

  private final Path path;
  private final FileInput input;
  private final @Nullable Stamp stamp;
  private final AtomicInteger users = new AtomicInteger(1);

  private SharedInput(Path path, FileInput input, @Nullable Stamp stamp) {
    this.path = path;
    this.input = input;
    this.stamp = stamp;
  }

  /** Opens the file, with the caller as its one user. */
  public static SharedInput open(Path path) {
    LocalPaths.checkReadable(path);
    for (int attempt = 1; ; attempt++) {
      Stamp before = stamp(path);
      FileInput input = new FileInput(path);
      if (attempt == ATTEMPTS || Objects.equals(before, stamp(path))) {
        return new SharedInput(path, input, before);
      }
      input.close();
    }
  }

  /** Opens the file once more, and fails unless it is as it was. */
  public static SharedInput reopen(Path path, @Nullable Stamp expected) {
    SharedInput opened = open(path);
    if (!Objects.equals(opened.stamp, expected)) {
      opened.release();
      throw opened.changed();
    }
    return opened;
  }

  private static @Nullable Stamp stamp(Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return new Stamp(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
    } catch (IOException e) {
      return null;
    }
  }

  public SeekableInput input() {
    return input;
  }

  public @Nullable Stamp stamp() {
    return stamp;
  }

  /** Fails if the file was written to. One that was replaced or deleted still reads as it was. */
  public void checkUnchanged() {
    Stamp now = stamp(path);
    if (stamp != null
        && now != null
        && Objects.equals(now.identity(), stamp.identity())
        && !now.equals(stamp)) {
      throw changed();
    }
  }

  public SharedInput retain() {
    users.incrementAndGet();
    return this;
  }

  public void release() {
    if (users.decrementAndGet() == 0) {
      input.close();
    }
  }

  private BasaltException changed() {
    return ErrorCode.IO_ERROR.exception(
        LocalPaths.shown(path)
            + " changed while the statement was reading it; run it again once the file is complete");
  }
}
