package dev.basalt.storage.file.copy;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.FileOutput;
import dev.basalt.storage.file.path.LocalPaths;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file that is open only while it is written to, so that thousands can be in the making. */
final class DiskOutput implements FileOutput {
  private static final int BUFFER_BYTES = 32 << 10;

  /** The JDK copies each write to native memory of its size. */
  private static final int MOST_BYTES_AT_ONCE = 1 << 20;

  private record Open(FileOutputStream file, OutputStream buffer) {}

  private final Path path;
  private final Path destination;
  private @Nullable Open open;
  private long position;

  /**
   * Appends to a file that exists and is empty.
   *
   * @param destination what the user asked for, which errors name
   */
  DiskOutput(Path path, Path destination) {
    this.path = path;
    this.destination = destination;
  }

  /** Has the file open while the action writes to it. */
  void during(Runnable action) {
    try (FileOutputStream file = new FileOutputStream(path.toFile(), true)) {
      if (file.getChannel().size() != position) {
        throw new IOException("something else changed the unfinished file");
      }
      OutputStream buffer = new BufferedOutputStream(file, BUFFER_BYTES);
      open = new Open(file, buffer);
      action.run();
      buffer.flush();
    } catch (IOException e) {
      throw failure(destination, e);
    } finally {
      open = null;
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    try {
      int done = 0;
      while (done < count) {
        int piece = Math.min(MOST_BYTES_AT_ONCE, count - done);
        requireNonNull(open).buffer().write(bytes, offset + done, piece);
        done += piece;
      }
      position += count;
    } catch (IOException e) {
      throw failure(destination, e);
    }
  }

  /** Waits until the disk has it all, so that a crash after the renaming finds a whole file. */
  void sync() {
    try {
      Open current = requireNonNull(open);
      current.buffer().flush();
      current.file().getFD().sync();
    } catch (IOException e) {
      throw failure(destination, e);
    }
  }

  static BasaltException failure(Path destination, IOException cause) {
    String shown = LocalPaths.shown(destination);
    if (Thread.currentThread().isInterrupted()) {
      return ErrorCode.CANCELLED.exception("The statement's thread was interrupted", cause);
    }
    if (cause instanceof AccessDeniedException) {
      return ErrorCode.INSUFFICIENT_PRIVILEGE.exception(
          "This process may not write %s; check its permissions and its folder's".formatted(shown),
          cause);
    }
    String reason =
        String.valueOf(
            cause instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : cause.getMessage());
    if (Stream.of("No space left", "not enough space", "quota exceeded")
        .anyMatch(reason::contains)) {
      return ErrorCode.DISK_FULL.exception(
          "The disk has no room for %s; free some, or write elsewhere".formatted(shown), cause);
    }
    return ErrorCode.IO_ERROR.exception("Cannot write %s: %s".formatted(shown, reason), cause);
  }
}
