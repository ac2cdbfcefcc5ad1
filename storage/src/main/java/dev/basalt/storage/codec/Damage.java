package dev.basalt.storage.codec;

/** Compressed data breaks its format. {@link Codec} turns this into the error that users see. */
final class Damage extends RuntimeException {
  Damage(String reason) {
    super(reason);
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new Damage(reason);
    }
  }

  static Damage truncated() {
    return new Damage("it ends too soon");
  }

  static Damage tooLong() {
    return new Damage("it holds more bytes than it should");
  }

  static void unlessFilled(int position, int end) {
    unless(position == end, "it holds fewer bytes than it should");
  }
}
