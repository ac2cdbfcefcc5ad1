package dev.basalt.core.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version that the build wrote into the jar. */
public final class Version {
  public static final String TEXT = read();
  public static final int MAJOR = part(0);
  public static final int MINOR = part(1);

  private Version() {}

  private static String read() {
    try (InputStream file = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int part(int index) {
    return Integer.parseInt(TEXT.split("\\D", -1)[index]);
  }
}
