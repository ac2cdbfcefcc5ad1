package dev.basalt.storage.codec;

/** LZ4's frame format. */
final class Lz4Frame implements FrameDecoder {
  static final int MAGIC = 0x184D2204;

  private static final int VERSION = 0x40;
  private static final int INDEPENDENT = 0x20;
  private static final int BLOCK_CHECKSUMS = 0x10;
  private static final int HAS_SIZE = 8;
  private static final int CHECKSUM = 4;
  private static final int DICTIONARY = 1;
  private static final int STORED = 1 << 31;
  private static final int WRITTEN_SIZE_CODE = 6;

  private XxHash32 checksum = new XxHash32();
  private boolean inFrame;
  private int flags;
  private int blockBytes;
  private long bytesLeft;

  static Compressor compressor() {
    Lz4Block blocks = new Lz4Block();
    return (input, offset, length, output) -> {
      output.put(MAGIC, 4);
      output.putByte(VERSION | INDEPENDENT | CHECKSUM);
      output.putByte(WRITTEN_SIZE_CODE << 4);
      output.putByte(XxHash32.of(output.data(), output.size() - 2, 2) >>> 8);
      for (int done = 0; done < length; ) {
        int count = Math.min(blockBytes(WRITTEN_SIZE_CODE), length - done);
        int at = output.extend(4);
        blocks.compress(input, offset + done, count, output);
        int header = output.size() - at - 4;
        if (header >= count) {
          header = count | STORED;
          output.truncate(at + 4);
          output.put(input, offset + done, count);
        }
        output.overwrite(at, header, 4);
        done += count;
      }
      output.put(0, 4);
      output.put(XxHash32.of(input, offset, length), 4);
    };
  }

  private static int blockBytes(int sizeCode) {
    return 1 << (8 + 2 * sizeCode);
  }

  @Override
  public void reset() {
    inFrame = false;
  }

  @Override
  public boolean decodeBlock(FrameInput input, Window output) {
    if (!inFrame) {
      if (!input.has(1)) {
        return false;
      }
      readHeader(input);
      output.start = output.position;
      return true;
    }
    int header = (int) input.number(4);
    if (header == 0) {
      Damage.unless(!has(HAS_SIZE) || bytesLeft == 0, "a frame's size is wrong");
      Damage.unless(
          !has(CHECKSUM) || (int) input.number(4) == checksum.value(), "its checksum is wrong");
      inFrame = false;
      return true;
    }
    int length = header & ~STORED;
    Damage.unless(length <= blockBytes, "a block is too long");
    int from = input.take(length + (has(BLOCK_CHECKSUMS) ? 4 : 0));
    byte[] data = input.data;
    Damage.unless(
        !has(BLOCK_CHECKSUMS)
            || LittleEndian.getInt(data, from + length) == XxHash32.of(data, from, length),
        "a block's checksum is wrong");
    int end = output.reserve(blockBytes, has(INDEPENDENT) ? 0 : Lz4Block.MAX_DISTANCE);
    int first = output.position;
    if (header < 0) {
      output.copy(data, from, length, end);
    } else {
      output.position =
          Lz4Block.decode(data, from, from + length, output.data, output.start, first, end);
    }
    bytesLeft -= output.position - first;
    if (has(CHECKSUM)) {
      checksum.update(output.data, first, output.position - first);
    }
    return true;
  }

  private void readHeader(FrameInput input) {
    int magic = (int) input.number(4);
    if (FrameInput.isSkippable(magic)) {
      input.skip(input.number(4));
      return;
    }
    Damage.unless(magic == MAGIC && input.has(1), "a frame does not start as LZ4 does");
    flags = input.data[input.position] & 0xFF;
    Damage.unless((flags & 0xC0) == VERSION, "its version is unknown");
    Damage.unless(!has(DICTIONARY), "it needs a dictionary");
    int length = has(HAS_SIZE) ? 10 : 2;
    int at = input.take(length + 1);
    Damage.unless(
        input.data[at + length] == (byte) (XxHash32.of(input.data, at, length) >>> 8),
        "a header's checksum is wrong");
    blockBytes = blockBytes((input.data[at + 1] >>> 4) & 7);
    bytesLeft = has(HAS_SIZE) ? LittleEndian.getLong(input.data, at + 2) : 0;
    checksum = new XxHash32();
    inFrame = true;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
