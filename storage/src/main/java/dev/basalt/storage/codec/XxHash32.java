package dev.basalt.storage.codec;

/** The checksum of LZ4 frames: XXH32 with a seed of zero. */
final class XxHash32 extends StripedHash {
  private static final int PRIME1 = 0x9E3779B1;
  private static final int PRIME2 = 0x85EBCA77;
  private static final int PRIME3 = 0xC2B2AE3D;
  private static final int PRIME4 = 0x27D4EB2F;
  private static final int PRIME5 = 0x165667B1;

  private final int[] lanes = {0x24234428, PRIME2, 0, -PRIME1};

  XxHash32() {
    super(16);
  }

  static int of(byte[] data, int offset, int length) {
    XxHash32 hash = new XxHash32();
    hash.update(data, offset, length);
    return hash.value();
  }

  @Override
  void addStripes(byte[] data, int from, int to) {
    for (int at = from; at < to; at += 16) {
      for (int lane = 0; lane < 4; lane++) {
        int word = LittleEndian.getInt(data, at + 4 * lane);
        lanes[lane] = Integer.rotateLeft(lanes[lane] + word * PRIME2, 13) * PRIME1;
      }
    }
  }

  int value() {
    int hash = PRIME5;
    if (total >= 16) {
      hash = Integer.rotateLeft(lanes[0], 1) + Integer.rotateLeft(lanes[1], 7);
      hash += Integer.rotateLeft(lanes[2], 12) + Integer.rotateLeft(lanes[3], 18);
    }
    hash += (int) total;
    int at = 0;
    for (; at + 4 <= tailLength; at += 4) {
      hash = Integer.rotateLeft(hash + LittleEndian.getInt(tail, at) * PRIME3, 17) * PRIME4;
    }
    for (; at < tailLength; at++) {
      hash = Integer.rotateLeft(hash + (tail[at] & 0xFF) * PRIME5, 11) * PRIME1;
    }
    hash = (hash ^ (hash >>> 15)) * PRIME2;
    hash = (hash ^ (hash >>> 13)) * PRIME3;
    return hash ^ (hash >>> 16);
  }
}
