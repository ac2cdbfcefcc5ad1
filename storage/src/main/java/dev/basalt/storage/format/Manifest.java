package dev.basalt.storage.format;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.catalog.Delta;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.disk.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * The file that says what a database held at its last checkpoint, and which log follows.
 *
 * @param salt a random number that only this log has
 * @param contents the {@link Delta} from nothing
 */
record Manifest(long logNumber, long salt, ByteBuffer contents) {
  static final String FILE = "basalt.manifest";
  static final String DRAFT = FILE + ".new";
  static final int VERSION = 1;

  private static final ByteBuffer MAGIC =
      ByteBuffer.wrap("BASALTDB".getBytes(StandardCharsets.US_ASCII));
  private static final int HEADER_BYTES = 32;

  static Manifest of(long logNumber, long salt, Catalog catalog) {
    Output out = new Output();
    DeltaWriter.write(Delta.fromNothingTo(catalog), out);
    return new Manifest(logNumber, salt, out.written());
  }

  static Manifest read(Folder folder) throws IOException {
    Path path = folder.path().resolve(FILE);
    ByteBuffer bytes = ByteBuffer.wrap(folder.read(FILE)).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.capacity() < HEADER_BYTES + Integer.BYTES || !bytes.slice(0, 8).equals(MAGIC)) {
      throw IoErrors.damaged(path, "it does not begin as a manifest does");
    }
    int version = bytes.getInt(8);
    if (version > VERSION) {
      throw ErrorCode.CANNOT_CONNECT.exception(
          "%s says that the database has format %d, but this version of Basalt reads only up to format %d. Use a newer driver"
              .formatted(path, version, VERSION));
    }
    int end = bytes.capacity() - Integer.BYTES;
    if (version != VERSION || Chunk.checksum(bytes.slice(0, end)) != bytes.getInt(end)) {
      throw IoErrors.damaged(path, "it does not match its checksum");
    }
    return new Manifest(
        bytes.getLong(16), bytes.getLong(24), bytes.slice(HEADER_BYTES, end - HEADER_BYTES));
  }

  /** Writes the draft. Nothing that recovery sees has changed yet. */
  void prepare(Folder folder) throws IOException {
    Output out = new Output();
    out.raw(MAGIC);
    out.int32(VERSION);
    out.int32(0);
    out.int64(logNumber);
    out.int64(salt);
    out.raw(contents);
    out.int32(Chunk.checksum(out.written()));
    try (OutputFile file = folder.open(DRAFT)) {
      file.truncate(0);
      file.write(0, out.written());
      file.sync();
    }
    // The files that it names must be there before it is.
    folder.sync();
  }

  /** Puts the draft in place. If this fails, recovery may see either manifest. */
  static void install(Folder folder) throws IOException {
    folder.rename(DRAFT, FILE);
    folder.sync();
  }
}
