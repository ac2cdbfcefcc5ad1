package dev.basalt.storage.chunk;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.error.FullDisks;
import dev.basalt.storage.disk.Mapping;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Nameless files, for the tables of a database in memory and for temporary ones. Writing through
 * the channel makes a full disk an exception, where writing to a mapping would kill the process.
 * The mapping outlives the channel, so an interrupt can fail only the statement that writes the
 * file.
 */
public final class TemporaryFiles implements FileSource {
  /** The JDK stages each write in a direct buffer of its size, which the thread then keeps. */
  private static final int WRITE_BYTES = 256 << 10;

  private volatile Path directory;

  /** The directory is not touched until a table outgrows the heap. */
  public TemporaryFiles(Path directory) {
    this.directory = directory;
  }

  public void setDirectory(Path newDirectory) {
    directory = newDirectory;
  }

  @Override
  public boolean isDurable() {
    return false;
  }

  @Override
  public Draft create() {
    Path folder = directory;
    String name = "basalt-%016x.tmp".formatted(ThreadLocalRandom.current().nextLong());
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      // On Unix the JDK unlinks such a file as soon as it is open.
      return new Nameless(
          folder,
          FileChannel.open(
              folder.resolve(name),
              Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
              ownerOnly(folder)));
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  private static FileAttribute<?>[] ownerOnly(Path folder) {
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
    };
  }

  static BasaltException failure(Path folder, IOException cause) {
    if (cause instanceof ClosedChannelException) {
      return ErrorCode.CANCELLED.exception("The statement's thread was interrupted", cause);
    }
    if (FullDisks.explains(folder, cause)) {
      return ErrorCode.DISK_FULL.exception(
          "The disk that holds %s is full, and large tables are kept there. Free some space, or set temp_directory to another place"
              .formatted(folder),
          cause);
    }
    return ErrorCode.IO_ERROR.exception(
        "Cannot keep a large table in %s (%s). Set temp_directory to a folder that can be written"
            .formatted(folder, cause),
        cause);
  }

  private static final class Nameless implements Draft {
    private final Path folder;
    private final FileChannel channel;
    private final SegmentFile file;

    Nameless(Path folder, FileChannel channel) {
      this.folder = folder;
      this.channel = channel;
      this.file = new SegmentFile(SegmentFile.TEMPORARY, folder, 0, this::map, unused -> {});
    }

    private Mapping map() {
      try {
        return Mapping.of(channel);
      } catch (IOException e) {
        throw failure(folder, e);
      }
    }

    @Override
    public SegmentFile file() {
      return file;
    }

    @Override
    public void write(long position, ByteBuffer bytes) {
      try {
        for (int written = 0; written < bytes.remaining(); ) {
          int length = Math.min(WRITE_BYTES, bytes.remaining() - written);
          written +=
              channel.write(bytes.slice(bytes.position() + written, length), position + written);
        }
      } catch (IOException e) {
        throw failure(folder, e);
      }
    }

    @Override
    public void finish() {
      file.mapped();
    }

    @Override
    public void close() {
      try {
        channel.close();
      } catch (IOException ignored) {
        // It is either mapped by now or unwanted.
      }
    }
  }
}
