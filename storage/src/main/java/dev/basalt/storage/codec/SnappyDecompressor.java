package dev.basalt.storage.codec;

/** Reads Snappy's raw format. */
final class SnappyDecompressor implements Decompressor {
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
      decodeElement(source, window);
    }
    Damage.unlessFilled(window.position, window.limit);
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
