package dev.basalt.storage.codec;

/** Reads Snappy's raw format. */
final class SnappyDecompressor implements Decompressor {
  /** The fast loop copies up to this many bytes at a time, so it stays that far from either end. */
  private static final int MARGIN = 80;

  /** The fast loop returns this often, so that it is soon compiled as a whole method. */
  private static final int STRETCH = 4096;

  // By a match's tag: a mask for the distance's bytes, the distance's high bits, and the length.
  // The kind with four bytes of distance has 0, which leaves it to the slow path.
  private static final int[] MATCHES = new int[256];

  static {
    for (int tag = 0; tag < MATCHES.length; tag += 4) {
      MATCHES[tag + 1] = (0xFF << 16) | ((tag >>> 5) << 8) | (4 + ((tag >>> 2) & 7));
      MATCHES[tag + 2] = (0xFFFF << 16) | (1 + (tag >>> 2));
    }
  }

  @Override
  public void decompress(
      byte[] input, int from, int inputLength, byte[] output, int to, int outputLength) {
    FrameInput source = new FrameInput(input, from, inputLength);
    long claimed = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      Damage.unless(shift < Integer.SIZE, "its length is malformed");
      next = (int) source.number(1);
      claimed |= (next & 0x7FL) << shift;
    }
    Damage.unless(claimed == outputLength, "it states another length than the file does");
    Window window = new Window(output, to, outputLength);
    while (source.position < source.limit) {
      decodeCommonElements(source, window);
      decodeElement(source, window);
    }
    Damage.unlessFilled(window.position, window.limit);
  }

  /** Decodes by whole words, until it nears an end or meets an element that needs more care. */
  private static void decodeCommonElements(FrameInput source, Window window) {
    byte[] input = source.data;
    byte[] output = window.data;
    int in = source.position;
    int out = window.position;
    int start = window.start;
    int inLimit = in + Math.min(source.limit - in - MARGIN, STRETCH);
    int outLimit = window.limit - MARGIN;
    while (in < inLimit && out < outLimit) {
      long word = LittleEndian.getLong(input, in);
      if ((word & 3) == 0) {
        int length = (((int) word >>> 2) & 63) + 1;
        if (length <= 4) {
          // The literal and the element after it are both in the word.
          LittleEndian.putLong(output, out, word >>> 8);
          word >>>= ((int) word << 1) + 16;
        } else if (length <= 16) {
          copy16(input, in + 1, output, out);
          word = LittleEndian.getLong(input, in + 1 + length);
        } else {
          break;
        }
        in += length + 1;
        out += length;
      }
      int entry = MATCHES[(int) word & 0xFF];
      int distance = (((int) word >>> 8) & (entry >>> 16)) + (entry & 0x700);
      int length = entry & 0xFF;
      int from = out - distance;
      if (distance < Long.BYTES || from < start) {
        break;
      }
      copy16(output, from, output, out);
      if (length > 16) {
        copy16(output, from + 16, output, out + 16);
        if (length > 32) {
          copy16(output, from + 32, output, out + 32);
          copy16(output, from + 48, output, out + 48);
        }
      }
      in += ((int) word & 3) + 1;
      out += length;
    }
    source.position = in;
    window.position = out;
  }

  private static void copy16(byte[] source, int from, byte[] target, int to) {
    LittleEndian.putLong(target, to, LittleEndian.getLong(source, from));
    LittleEndian.putLong(target, to + 8, LittleEndian.getLong(source, from + 8));
  }

  private static void decodeElement(FrameInput source, Window window) {
    int tag = (int) source.number(1);
    int upper = tag >>> 2;
    int length;
    if ((tag & 3) == 0) {
      long claimed = 1 + (upper < 60 ? upper : source.number(upper - 59));
      length = (int) Math.min(claimed, Integer.MAX_VALUE);
      int from = source.take(length);
      Copies.literal(source.data, from, window.data, window.position, length, window.limit);
    } else {
      boolean near = (tag & 3) == 1;
      length = near ? 4 + (upper & 7) : 1 + upper;
      int distance = (int) source.number(1 << ((tag & 3) - 1)) | (near ? (tag >>> 5) << 8 : 0);
      Copies.match(window.data, window.start, window.position, distance, length, window.limit);
    }
    window.position += length;
  }
}
