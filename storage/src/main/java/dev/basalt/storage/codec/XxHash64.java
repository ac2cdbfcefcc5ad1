package dev.basalt.storage.codec;

/** The checksum of Zstandard frames: XXH64 with a seed of zero. */
final class XxHash64 extends StripedHash {
  private static final long PRIME1 = 0x9E3779B185EBCA87L;
  private static final long PRIME2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME3 = 0x165667B19E3779F9L;
  private static final long PRIME4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME5 = 0x27D4EB2F165667C5L;

  private final long[] lanes = {0x60EA27EEADC0B5D6L, PRIME2, 0, -PRIME1};

  XxHash64() {
    super(32);
  }

  private static long round(long lane, long word) {
    return Long.rotateLeft(lane + word * PRIME2, 31) * PRIME1;
  }

  @Override
  void addStripes(byte[] data, int from, int to) {
    for (int at = from; at < to; at += 32) {
      for (int lane = 0; lane < 4; lane++) {
        lanes[lane] = round(lanes[lane], LittleEndian.getLong(data, at + 8 * lane));
      }
    }
  }

  long value() {
    long hash = PRIME5;
    if (total >= 32) {
      hash = Long.rotateLeft(lanes[0], 1) + Long.rotateLeft(lanes[1], 7);
      hash += Long.rotateLeft(lanes[2], 12) + Long.rotateLeft(lanes[3], 18);
      for (long lane : lanes) {
        hash = (hash ^ round(0, lane)) * PRIME1 + PRIME4;
      }
    }
    hash += total;
    int at = 0;
    for (; at + 8 <= tailLength; at += 8) {
      hash = Long.rotateLeft(hash ^ round(0, LittleEndian.getLong(tail, at)), 27) * PRIME1 + PRIME4;
    }
    if (at + 4 <= tailLength) {
      hash = Long.rotateLeft(hash ^ (LittleEndian.get(tail, at, 4) * PRIME1), 23) * PRIME2 + PRIME3;
      at += 4;
    }
    for (; at < tailLength; at++) {
      hash = Long.rotateLeft(hash ^ ((tail[at] & 0xFF) * PRIME5), 11) * PRIME1;
    }
    hash = (hash ^ (hash >>> 33)) * PRIME2;
    hash = (hash ^ (hash >>> 29)) * PRIME3;
    return hash ^ (hash >>> 32);
  }
}
