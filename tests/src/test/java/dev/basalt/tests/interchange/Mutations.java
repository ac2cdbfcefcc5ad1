package dev.basalt.tests.interchange;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Random;

/** Damages files at random. */
final class Mutations {
  private static final byte[] TELLING = "\0\1\177\"\\{}[],:\n-0e.".getBytes(US_ASCII);

  private Mutations() {}

  /** A copy that is cut short, or has a few bytes changed. */
  static byte[] of(byte[] sound, Random random) {
    if (random.nextInt(10) == 0) {
      return Arrays.copyOf(sound, random.nextInt(sound.length));
    }
    byte[] damaged = sound.clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(damaged.length);
      damaged[at] =
          switch (random.nextInt(4)) {
            case 0 -> (byte) (damaged[at] ^ (1 << random.nextInt(8)));
            case 1 -> TELLING[random.nextInt(TELLING.length)];
            case 2 -> (byte) 0xff;
            default -> (byte) random.nextInt();
          };
    }
    return damaged;
  }

  /** Checks that a failure blames the file by name, and not Basalt. */
  static void assertBlames(String file, SQLException failure) {
    if (failure.getSQLState().startsWith("XX") || !failure.getMessage().contains(file)) {
      throw new AssertionError("The failure should be put down to " + file, failure);
    }
  }
}
