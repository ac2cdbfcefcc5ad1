package dev.basalt.storage.arrow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field's values in a record batch, wherever their bytes lie. Nothing in it is trusted.
 *
 * @param nullCount zero if the validity bits need not be read
 * @param dictionary the entries, if the values are indexes into a dictionary
 */
public record ArrowArray(
    long length,
    long nullCount,
    List<Buffer> buffers,
    List<ArrowArray> children,
    @Nullable Dictionary dictionary) {

  /** One of an array's buffers. */
  public interface Buffer {
    long length();

    /** Reads exactly {@code count} bytes, all within the length. */
    void read(long position, byte[] into, int offset, int count);
  }

  /** The entries that a dictionary-encoded array names. */
  public interface Dictionary {
    /** The arrays that hold the entries, one after another. */
    List<ArrowArray> parts();

    /**
     * An object that is the same for as long as the entries are, so that they can be decoded once.
     * Null if nothing tells; there is then one part.
     */
    @Nullable Object version();
  }
}
