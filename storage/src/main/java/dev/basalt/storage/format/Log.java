package dev.basalt.storage.format;

import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.disk.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The commits since a checkpoint. Each record is synced before the next is written, so only the
 * last can be torn, and a bad record with a good one after it is damage.
 */
final class Log implements AutoCloseable {
  static final String SUFFIX = ".wal";
  static final int HEADER_BYTES = 16;

  private static final ByteBuffer MAGIC =
      ByteBuffer.wrap("BASALTLG".getBytes(StandardCharsets.US_ASCII));
  private static final int RECORD_HEADER_BYTES = 20;

  private final Folder folder;
  private final String name;
  private final long salt;
  private long records;
  private volatile long size = HEADER_BYTES;
  private @Nullable OutputFile file;
  // Whether the file may hold more than the records that count.
  private boolean ragged = true;

  Log(Folder folder, Manifest manifest) {
    this.folder = folder;
    this.name = FolderFiles.name(manifest.logNumber(), SUFFIX);
    this.salt = manifest.salt();
  }

  String name() {
    return name;
  }

  Path path() {
    return folder.path().resolve(name);
  }

  long size() {
    return size;
  }

  boolean isEmpty() {
    return records == 0;
  }

  boolean isRagged() {
    return ragged;
  }

  void create() throws IOException {
    Output out = new Output();
    out.raw(MAGIC);
    out.int64(salt);
    file().write(0, out.written());
    mend();
  }

  /** Reads the records of a log that exists, and leaves out a torn one at its end. */
  List<ByteBuffer> read() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(folder.read(name)).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.capacity() < HEADER_BYTES
        || !bytes.slice(0, 8).equals(MAGIC)
        || bytes.getLong(8) != salt) {
      throw IoErrors.damaged(path(), "it does not begin as this database's log does");
    }
    List<ByteBuffer> payloads = new ArrayList<>();
    int at = HEADER_BYTES;
    while (sequenceAt(bytes, at) == records + 1) {
      int length = bytes.getInt(at + 8);
      int start = at + RECORD_HEADER_BYTES;
      if (length < 0
          || length > bytes.capacity() - start
          || Chunk.checksum(bytes.slice(start, length)) != bytes.getInt(at + 12)) {
        break;
      }
      payloads.add(bytes.slice(start, length));
      records++;
      at = start + length;
    }
    for (int later = at; later < bytes.capacity(); later++) {
      if (sequenceAt(bytes, later) > records + (later == at ? 1 : 0)) {
        throw IoErrors.damaged(
            path(),
            "commit %d, at offset %d, is unreadable though later ones follow"
                .formatted(records + 1, at));
      }
    }
    size = at;
    return payloads;
  }

  /**
   * The number of the record whose header is here, or 0. The salt keeps rows from passing for one.
   */
  private long sequenceAt(ByteBuffer bytes, int at) {
    if (bytes.capacity() - at < RECORD_HEADER_BYTES) {
      return 0;
    }
    long sequence = bytes.getLong(at) - salt;
    return (sequence >>> 32) == 0 && Chunk.checksum(bytes.slice(at, 16)) == bytes.getInt(at + 16)
        ? sequence
        : 0;
  }

  /** Cuts off whatever follows the last good record, and makes the rest durable. */
  void mend() throws IOException {
    if (ragged) {
      file().truncate(size);
      file().sync();
      ragged = false;
    }
  }

  /**
   * Returns once the record is on disk. If it fails, the record may still be there for as long as
   * the log {@link #isRagged}.
   */
  void append(ByteBuffer payload) throws IOException {
    Output out = new Output();
    out.int64(salt + records + 1);
    out.int32(payload.remaining());
    out.int32(Chunk.checksum(payload));
    out.int32(Chunk.checksum(out.written()));
    out.raw(payload);
    long end = size + RECORD_HEADER_BYTES + payload.remaining();
    ragged = true;
    try {
      file().write(size, out.written());
      file().sync();
    } catch (IOException | RuntimeException | Error failure) {
      try {
        mend();
      } catch (IOException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    ragged = false;
    size = end;
    records++;
  }

  private OutputFile file() throws IOException {
    if (file == null) {
      file = folder.open(name);
    }
    return file;
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // All that counts has been synced.
    }
    file = null;
  }
}
