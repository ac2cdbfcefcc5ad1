package dev.basalt.storage.codec;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.LongConsumer;

/** The contents of a stream of frames. */
final class DecompressingStream extends InputStream {
  private final Codec codec;
  private final FrameDecoder decoder;
  private final InputStream source;
  private final FrameInput input;
  private final Window window;
  private long produced;
  private int unread;

  DecompressingStream(Codec codec, FrameDecoder decoder, InputStream source, LongConsumer payment) {
    this.window = new Window(payment);
    this.codec = codec;
    this.decoder = decoder;
    this.source = source;
    this.input = new FrameInput(source);
  }

  @Override
  public int read() throws IOException {
    return fill() ? window.data[window.position - unread--] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, unread);
    System.arraycopy(window.data, window.position - unread, into, offset, count);
    unread -= count;
    return count;
  }

  private boolean fill() throws IOException {
    try {
      while (unread == 0) {
        if (!decoder.decodeBlock(input, window)) {
          return false;
        }
        unread = (int) (window.total() - produced);
        produced += unread;
      }
      return true;
    } catch (Damage e) {
      throw codec.damaged(e);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    decoder.reset();
    source.close();
  }
}
