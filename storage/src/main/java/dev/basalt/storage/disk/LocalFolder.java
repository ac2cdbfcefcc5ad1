package dev.basalt.storage.disk;

import dev.basalt.core.error.ErrorCode;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * A folder of the file system. An interrupt closes any channel that its thread is using, so files
 * that stay open are {@link RandomAccessFile}s, and a channel serves one call.
 */
public final class LocalFolder implements Folder {
  private final Path path;

  private LocalFolder(Path path) {
    this.path = path;
  }

  /** Finds a folder by any spelling of its path. */
  public static LocalFolder of(Path path, boolean create) {
    return find(path, create, ErrorCode.CANNOT_CONNECT);
  }

  /** Finds or makes a backup's folder. A failure must not look like that of the connection. */
  public static LocalFolder forBackup(Path path) {
    return find(path, true, ErrorCode.DUPLICATE_FILE);
  }

  private static LocalFolder find(Path path, boolean create, ErrorCode whenTaken) {
    try {
      if (Files.exists(path) && !Files.isDirectory(path)) {
        throw whenTaken.exception(
            "%s is a file, but a Basalt database is a folder. Name a folder, or a path that is free"
                .formatted(path));
      }
      if (create) {
        create(path.toAbsolutePath());
      }
      return new LocalFolder(path.toRealPath());
    } catch (FileAlreadyExistsException e) {
      throw whenTaken.exception(
          "Cannot make the folder %s, because %s is a file or a broken link. Name another path"
              .formatted(path, e.getFile()),
          e);
    } catch (NoSuchFileException e) {
      throw create
          ? IoErrors.of("create", path, e)
          : ErrorCode.CANNOT_CONNECT.exception(
              "There is no database at %s, and read_only creates none. Check the path"
                  .formatted(path),
              e);
    } catch (IOException e) {
      throw IoErrors.of("open", path, e);
    }
  }

  private static void create(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      create(parent);
      Files.createDirectories(folder);
      // A folder that its owner may enter but not list cannot be opened to be synced.
      if (Files.isReadable(parent)) {
        new LocalFolder(parent).sync();
      }
    }
  }

  @Override
  public Claim claim(boolean exclusive) throws IOException {
    return FolderLock.take(path, exclusive);
  }

  @Override
  public List<String> list() throws IOException {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @Override
  public OutputFile open(String name) throws IOException {
    return new Output(new RandomAccessFile(path.resolve(name).toFile(), "rw"));
  }

  @Override
  public byte[] read(String name) throws IOException {
    try (InputStream in = new FileInputStream(path.resolve(name).toFile())) {
      return in.readAllBytes();
    }
  }

  @Override
  public Mapping map(String name) throws IOException {
    return withChannel(path.resolve(name), Mapping::of);
  }

  @Override
  public void rename(String name, String target) throws IOException {
    Files.move(path.resolve(name), path.resolve(target), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(path.resolve(name));
  }

  @Override
  public void sync() throws IOException {
    // Windows cannot open a folder, and journals its entries instead.
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      withChannel(
          path,
          channel -> {
            channel.force(true);
            return path;
          });
    }
  }

  @Override
  public Path path() {
    return path;
  }

  private interface ChannelCall<T> {
    T on(FileChannel channel) throws IOException;
  }

  private static <T> T withChannel(Path file, ChannelCall<T> call) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel = FileChannel.open(file)) {
          return call.on(channel);
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private record Output(RandomAccessFile file) implements OutputFile {
    /** The JDK copies each write to native memory of its size. */
    private static final int PIECE_BYTES = 256 << 10;

    @Override
    public void write(long position, ByteBuffer bytes) throws IOException {
      file.seek(position);
      byte[] piece = new byte[Math.min(PIECE_BYTES, bytes.remaining())];
      for (ByteBuffer rest = bytes.duplicate(); rest.hasRemaining(); ) {
        int length = Math.min(piece.length, rest.remaining());
        rest.get(piece, 0, length);
        file.write(piece, 0, length);
      }
    }

    @Override
    public void truncate(long size) throws IOException {
      file.setLength(size);
    }

    @Override
    public void sync() throws IOException {
      file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
