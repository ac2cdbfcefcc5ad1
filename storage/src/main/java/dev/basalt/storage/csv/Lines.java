package dev.basalt.storage.csv;

/** Finds the line of a position when it is needed, so that none is counted while all goes well. */
final class Lines {
  private static final int BLOCK_BYTES = 8 << 10;

  private final CsvSplit split;

  // The last answer, from which the next is usually near.
  private long position;
  private long line;

  Lines(CsvSplit split) {
    this.split = split;
    this.position = split.start();
    this.line = split.firstLine();
  }

  long at(long target) {
    line += target < position ? -breaks(target, position) : breaks(position, target);
    position = target;
    return line;
  }

  private long breaks(long from, long to) {
    byte[] bytes = new byte[(int) Math.min(BLOCK_BYTES, to - from + 1)];
    int before =
        from > split.start() && split.text().read(from - 1, bytes, 0, 1) > 0 ? bytes[0] : 0;
    long breaks = 0;
    for (long next = from; next < to; next += bytes.length) {
      int count = split.text().read(next, bytes, 0, (int) Math.min(bytes.length, to - next));
      for (int i = 0; i < count; i++) {
        if (bytes[i] == '\r' || (bytes[i] == '\n' && before != '\r')) {
          breaks++;
        }
        before = bytes[i];
      }
    }
    return breaks;
  }
}
