package dev.basalt.storage.csv;

import dev.basalt.core.memory.MemoryAccount;
import java.util.ArrayList;
import java.util.List;

/** Text that comes from a stream. It keeps what has been read until that is cut off. */
final class PagedText implements Text {
  private static final int PAGE_BYTES = 32 << 10;

  /** Bytes in order. */
  interface Source extends AutoCloseable {
    /** Fills the array, or less of it only at the end, and returns how much. */
    int fill(byte[] page);

    @Override
    void close();
  }

  private final Source source;
  private final MemoryAccount.Reservation memory;
  private final List<byte[]> pages = new ArrayList<>();
  private long firstPage;
  private long length;
  private boolean ended;

  PagedText(Source source, MemoryAccount.Reservation memory) {
    this.source = source;
    this.memory = memory;
  }

  @Override
  public int read(long position, byte[] into, int offset, int count) {
    while (!ended && length < position + count) {
      memory.add(PAGE_BYTES);
      byte[] page = new byte[PAGE_BYTES];
      int filled = source.fill(page);
      pages.add(page);
      length += filled;
      ended = filled < PAGE_BYTES;
    }
    return new Pages(pages, firstPage, length).read(position, into, offset, count);
  }

  @Override
  public Text cut(long start, long end) {
    int after = (int) ((end + PAGE_BYTES - 1) / PAGE_BYTES - firstPage);
    Text cut = new Pages(List.copyOf(pages.subList(0, after)), firstPage, end);
    int done = (int) (end / PAGE_BYTES - firstPage);
    pages.subList(0, done).clear();
    firstPage += done;
    memory.add(-(long) done * PAGE_BYTES);
    return cut;
  }

  @Override
  public void close() {
    pages.clear();
    memory.release();
    source.close();
  }

  private record Pages(List<byte[]> pages, long firstPage, long length) implements Text {
    @Override
    public int read(long position, byte[] into, int offset, int count) {
      int total = (int) Math.max(0, Math.min(count, length - position));
      int done = 0;
      while (done < total) {
        long at = position + done;
        int within = (int) (at % PAGE_BYTES);
        int piece = Math.min(total - done, PAGE_BYTES - within);
        byte[] page = pages.get((int) (at / PAGE_BYTES - firstPage));
        System.arraycopy(page, within, into, offset + done, piece);
        done += piece;
      }
      return total;
    }

    @Override
    public long bytesHeld() {
      return (long) pages.size() * PAGE_BYTES;
    }
  }
}
