package dev.basalt.storage.file;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.storage.codec.Codec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file's bytes in order, decompressed. Damage or an early end is an error that names it. */
public final class SequentialInput implements AutoCloseable {
  private final SeekableInput input;
  private final Compression compression;
  private final Cancellation cancellation;
  private final MemoryAccount.Reservation history;
  private @Nullable InputStream stream;
  private long position;

  SequentialInput(SeekableInput input, Compression compression, FileContext context) {
    this.input = input;
    this.compression = compression;
    this.cancellation = context.cancellation();
    this.history = context.memory().reserve("decompressing " + input.name());
  }

  /** Reads {@code count} bytes, or fewer only at the end, and returns how many. */
  public int read(byte[] into, int offset, int count) {
    try {
      if (stream == null) {
        stream =
            switch (compression) {
              case NONE -> new Raw();
              case GZIP -> Codec.GZIP.decompressing(new Raw(), history::resize);
              case ZSTD -> Codec.ZSTD.decompressing(new Raw(), history::resize);
            };
      }
      return stream.readNBytes(into, offset, count);
    } catch (BasaltException e) {
      throw e.isDataError() || e.code() == ErrorCode.LIMIT_EXCEEDED
          ? e.at("near byte %d of %s".formatted(position, input.name()))
          : e;
    } catch (IOException | RuntimeException e) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "%s is damaged or cut short near byte %d, or is not %s (%s); get a whole copy"
              .formatted(
                  input.name(),
                  position,
                  compression.name().toLowerCase(Locale.ROOT),
                  e.getMessage()),
          e);
    }
  }

  /** How many of the file's own bytes have been taken, from which to estimate its rows. */
  public long consumed() {
    return position;
  }

  @Override
  public void close() {
    history.release();
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Raw extends InputStream {
    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int count) {
      cancellation.check();
      int taken = Math.min(count, available());
      input.read(position, into, offset, taken);
      position += taken;
      return taken == 0 && count > 0 ? -1 : taken;
    }

    @Override
    public int available() {
      return (int) Math.min(Integer.MAX_VALUE, input.length() - position);
    }
  }
}
