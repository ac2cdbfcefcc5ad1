package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** The history that a compressed stream asks for is paid from the memory limit. */
class CompressionWindowTest extends FileTestBase {
  /** A Zstandard frame of 32 MiB: lines that each hold 128 KiB of spaces and the number 7. */
  private void writeFrame(String name, int windowLog) throws IOException {
    HexFormat hex = HexFormat.of();
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.writeBytes(hex.parseHex("28b52ffd00"));
    frame.write((windowLog - 10) << 3);
    for (int line = 0; line < 256; line++) {
      frame.writeBytes(hex.parseHex("02001020" + "100000370a"));
    }
    frame.writeBytes(hex.parseHex("010000"));
    Files.write(folder.resolve(name), frame.toByteArray());
  }

  @Test
  void aWindowBeyondTheLimitIsRefused() throws Exception {
    writeFrame("narrow.json.zst", 20);
    writeFrame("wide.json.zst", 27);
    run("SET memory_limit = '24MB'");
    assertThat(rows("SELECT sum(json) FROM '@/narrow.json.zst'")).containsExactly("1792");
    assertFails("53200", () -> rows("SELECT sum(json) FROM '@/wide.json.zst'"));
  }
}
