package dev.basalt.storage.codec;

import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Reads gzip members (RFC 1952). The JDK's stream would take a damaged one for the file's end. */
final class GzipDecoder implements FrameDecoder {
  /** The two bytes of the magic number, and the only method. */
  static final int MAGIC = 0x088B1F;

  private static final int HEADER_CHECKSUM = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int BLOCK_BYTES = 256 << 10;

  private final CRC32 checksum = new CRC32();
  private @Nullable Inflater inflater;

  @Override
  public void reset() {
    if (inflater != null) {
      inflater.end();
      inflater = null;
    }
  }

  @Override
  public boolean decodeBlock(FrameInput input, Window output) {
    if (inflater == null) {
      // Tape blocks pad a file with zeros.
      while (input.has(1) && input.data[input.position] == 0) {
        input.take(1);
      }
      if (!input.has(1)) {
        return false;
      }
      readHeader(input);
      checksum.reset();
      inflater = new Inflater(true);
    }
    inflate(inflater, input, output);
    if (inflater.finished()) {
      Damage.unless(input.number(4) == checksum.getValue(), "its checksum is wrong");
      Damage.unless((int) input.number(4) == (int) inflater.getBytesWritten(), "its size is wrong");
      reset();
    }
    return true;
  }

  private void inflate(Inflater member, FrameInput input, Window output) {
    if (!input.has(1)) {
      throw Damage.truncated();
    }
    int room = output.reserve(BLOCK_BYTES, 0) - output.position;
    int available = input.limit - input.position;
    member.setInput(input.data, input.position, available);
    int count;
    try {
      count = member.inflate(output.data, output.position, room);
    } catch (DataFormatException e) {
      throw new Damage(String.valueOf(e.getMessage()));
    }
    int consumed = available - member.getRemaining();
    if (count == 0 && consumed == 0 && !member.finished()) {
      throw Damage.tooLong();
    }
    checksum.update(output.data, output.position, count);
    input.position += consumed;
    output.position += count;
  }

  private static void readHeader(FrameInput input) {
    Damage.unless(input.number(3) == MAGIC, "a member does not start as gzip does");
    long flags = input.number(1);
    input.skip(6);
    if ((flags & EXTRA) != 0) {
      input.skip(input.number(2));
    }
    for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
      texts -= input.number(1) == 0 ? 1 : 0;
    }
    if ((flags & HEADER_CHECKSUM) != 0) {
      input.skip(2);
    }
  }
}
