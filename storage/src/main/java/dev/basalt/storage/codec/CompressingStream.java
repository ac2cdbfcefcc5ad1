package dev.basalt.storage.codec;

import java.io.IOException;
import java.io.OutputStream;

/** Writes one frame for each megabyte. */
final class CompressingStream extends OutputStream {
  private static final int FRAME_BYTES = 1 << 20;

  private final Compressor compressor;
  private final OutputStream target;
  private final ByteSink pending = new ByteSink();
  private final ByteSink frame = new ByteSink();
  private boolean closed;

  CompressingStream(Compressor compressor, OutputStream target) {
    this.compressor = compressor;
    this.target = target;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (pending.size() == FRAME_BYTES) {
        writeFrame();
      }
      int count = Math.min(length - done, FRAME_BYTES - pending.size());
      pending.put(bytes, offset + done, count);
      done += count;
    }
  }

  private void writeFrame() throws IOException {
    frame.truncate(0);
    compressor.compress(pending.data(), 0, pending.size(), frame);
    pending.truncate(0);
    target.write(frame.data(), 0, frame.size());
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (target) {
        writeFrame();
      }
    }
  }
}
