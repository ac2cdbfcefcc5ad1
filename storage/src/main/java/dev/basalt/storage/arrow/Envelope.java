package dev.basalt.storage.arrow;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** One message of a file or stream: its metadata, and where its body lies. */
record Envelope(Message message, long bodyStart, long bodyLength) {
  static final int CONTINUATION = -1;
  private static final int MAX_METADATA_BYTES = 64 << 20;

  long end() {
    return bodyStart + bodyLength;
  }

  /** The message at a position, or null if the mark that ends a stream is there. */
  static @Nullable Envelope read(SeekableInput input, long position, MemoryMeter memory) {
    long start = metadataStart(input, position);
    int length = integer(input, start - 4);
    if (length == 0) {
      return null;
    }
    ByteBuffer metadata = metadata(input, start, length, memory);
    Message message = Damage.inMetadata(() -> Message.getRootAsMessage(metadata));
    short version = Damage.inMetadata(message::version);
    if (version < MetadataVersion.V4 || version > MetadataVersion.V5) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "The Arrow metadata has version %d, and only 4 and 5 can be read (Arrow 0.8 and later); write the file again with a current library"
              .formatted(version + 1));
    }
    long bodyLength = Damage.inMetadata(message::bodyLength);
    checkRange(input, start + length, bodyLength);
    return new Envelope(message, start + length, bodyLength);
  }

  /** Where a message's prefix ends. Before Arrow 0.15, that was the length alone. */
  static long metadataStart(SeekableInput input, long position) {
    return position + (integer(input, position) == CONTINUATION ? 8 : 4);
  }

  static int integer(SeekableInput input, long position) {
    checkRange(input, position, 4);
    byte[] bytes = new byte[4];
    input.read(position, bytes, 0, 4);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  static ByteBuffer metadata(SeekableInput input, long position, int length, MemoryMeter memory) {
    checkRange(input, position, length);
    if (length > MAX_METADATA_BYTES) {
      throw Damage.of(
          "it claims %d bytes of metadata, and the limit is %d MiB"
              .formatted(length, MAX_METADATA_BYTES >> 20));
    }
    memory.add(length);
    byte[] bytes = new byte[length];
    input.read(position, bytes, 0, length);
    return ByteBuffer.wrap(bytes);
  }

  private static void checkRange(SeekableInput input, long position, long length) {
    if (position < 0 || length < 0 || length > input.length() - position) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "The Arrow data is cut short or damaged: it claims %d bytes at byte %d, but ends at byte %d; get a whole copy"
              .formatted(length, position, input.length()));
    }
  }
}
