package dev.basalt.shell;

import dev.basalt.driver.script.StatementReader;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Lines of UTF-8, each decoded alone so that bad bytes are reported on their own line. */
final class Utf8Lines implements StatementReader.Lines {
  private final InputStream input;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  Utf8Lines(InputStream input) {
    this.input = new BufferedInputStream(input);
  }

  @Override
  public @Nullable String next() throws IOException {
    line.reset();
    for (int next = input.read(); next >= 0; next = input.read()) {
      line.write(next);
      if (next == '\n') {
        break;
      }
    }
    return line.size() == 0
        ? null
        : StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(line.toByteArray()))
            .toString();
  }
}
