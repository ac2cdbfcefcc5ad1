package dev.basalt.storage.file;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.path.LocalPaths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A local file, as long as it was when opened. It is not mapped, since its owner may cut it. */
public final class FileInput implements SeekableInput, AutoCloseable {
  /** The JDK stages each read in a direct buffer of its size, which the thread then keeps. */
  private static final int READ_BYTES = 256 << 10;

  private final Path path;
  private final FileChannel channel;
  private final long length;

  public FileInput(Path path) {
    this.path = path;
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw ErrorCode.WRONG_OBJECT_TYPE.exception(
            "%s is %s; name an ordinary file"
                .formatted(path, attributes.isDirectory() ? "a folder" : "a pipe or a device"));
      }
      this.length = attributes.size();
      this.channel = FileChannel.open(path);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public String name() {
    return LocalPaths.shown(path);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(long position, byte[] into, int offset, int count) {
    try {
      int done = 0;
      while (done < count) {
        ByteBuffer piece = ByteBuffer.wrap(into, offset + done, Math.min(READ_BYTES, count - done));
        int read = channel.read(piece, position + done);
        if (read < 0) {
          throw ErrorCode.IO_ERROR.exception(
              path + " became shorter while it was read; try again once it is complete");
        }
        done += read;
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static BasaltException failure(Path path, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return ErrorCode.FILE_NOT_FOUND.exception(
          "There is no file %s; check the path".formatted(path.toAbsolutePath()), cause);
    }
    if (cause instanceof AccessDeniedException) {
      return ErrorCode.INSUFFICIENT_PRIVILEGE.exception(
          "This process may not read %s; check its permissions".formatted(path), cause);
    }
    if (cause instanceof ClosedChannelException) {
      return ErrorCode.CANCELLED.exception("The statement's thread was interrupted", cause);
    }
    return ErrorCode.IO_ERROR.exception(
        "Cannot read %s: %s".formatted(path, cause.getMessage()), cause);
  }
}
