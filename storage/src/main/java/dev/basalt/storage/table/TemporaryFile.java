package dev.basalt.storage.table;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A nameless file that is written once, by any number of threads, and then mapped. Writing through
 * the channel makes a full disk an exception, where writing to a mapping would kill the process.
 * The mappings outlive the channel, so an interrupt can fail only the load that owns the file. The
 * space is freed when the garbage collector finds the last mapping unused.
 */
final class TemporaryFile implements AutoCloseable {
  private static final long MAPPING_BYTES = 1 << 30;

  /** The JDK stages each write in a direct buffer of its size, which the thread then keeps. */
  private static final int WRITE_BYTES = 256 << 10;

  private final Path directory;
  private final FileChannel channel;
  private final long mappingBytes;

  // Guarded by this. Each mapping ends where the next starts.
  private final List<Long> mappingStarts = new ArrayList<>(List.of(0L));
  private final List<ByteBuffer> mappings = new ArrayList<>();
  private long size;

  /** Where some bytes were written. They lie within one mapping. */
  record Extent(int mapping, int offset, int length) {}

  TemporaryFile(Path directory) {
    this(directory, MAPPING_BYTES);
  }

  TemporaryFile(Path directory, long mappingBytes) {
    this.directory = directory;
    this.mappingBytes = mappingBytes;
    String name = "basalt-%016x.tmp".formatted(ThreadLocalRandom.current().nextLong());
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      // On Unix the JDK unlinks such a file as soon as it is open.
      this.channel =
          FileChannel.open(
              directory.resolve(name),
              Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
              ownerOnly(directory));
    } catch (IOException e) {
      throw failure(directory, e);
    }
  }

  private static FileAttribute<?>[] ownerOnly(Path directory) {
    if (!directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
    };
  }

  Extent write(ByteBuffer bytes) {
    int length = bytes.remaining();
    long position;
    Extent extent;
    synchronized (this) {
      position = size;
      long used = position - mappingStarts.get(mappingStarts.size() - 1);
      if (used > 0 && used + length > mappingBytes) {
        mappingStarts.add(position);
        used = 0;
      }
      extent = new Extent(mappingStarts.size() - 1, (int) used, length);
      size += length;
    }
    try {
      int written = 0;
      while (written < length) {
        ByteBuffer piece =
            bytes.slice(bytes.position() + written, Math.min(WRITE_BYTES, length - written));
        written += channel.write(piece, position + written);
      }
    } catch (IOException e) {
      throw failure(directory, e);
    }
    return extent;
  }

  /** Only once every write has succeeded. */
  synchronized ByteBuffer map(Extent extent) {
    try {
      for (int next = mappings.size(); next <= extent.mapping(); next++) {
        long start = mappingStarts.get(next);
        long end = next + 1 < mappingStarts.size() ? mappingStarts.get(next + 1) : size;
        mappings.add(channel.map(FileChannel.MapMode.READ_ONLY, start, end - start));
      }
    } catch (IOException e) {
      throw failure(directory, e);
    }
    return mappings.get(extent.mapping()).slice(extent.offset(), extent.length());
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(directory, e);
    }
  }

  static BasaltException failure(Path directory, IOException cause) {
    if (cause instanceof ClosedChannelException) {
      return ErrorCode.CANCELLED.exception("The statement's thread was interrupted", cause);
    }
    if (isFull(directory, cause)) {
      return ErrorCode.DISK_FULL.exception(
          "The disk that holds %s is full, and large tables are kept there. Free some space, or set temp_directory to another place"
              .formatted(directory),
          cause);
    }
    return ErrorCode.IO_ERROR.exception(
        "Cannot keep a large table in %s (%s). Set temp_directory to a folder that can be written"
            .formatted(directory, cause),
        cause);
  }

  /** Java gives no error number, and the system's message may be in any language. */
  private static boolean isFull(Path directory, IOException cause) {
    String message = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
    if (Stream.of("no space left", "not enough space", "quota exceeded")
        .anyMatch(message::contains)) {
      return true;
    }
    File folder = directory.toFile();
    return folder.canWrite() && folder.getTotalSpace() > 0 && folder.getUsableSpace() < WRITE_BYTES;
  }
}
