package dev.basalt.storage.parquet.metadata;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** What stands before each page. */
public final class PageHeader {
  public static final int DATA = 0;
  public static final int DICTIONARY = 2;
  public static final int DATA_V2 = 3;

  public int type = -1;
  public int uncompressedBytes = -1;
  public int compressedBytes = -1;
  public @Nullable Integer checksum;

  /** The entries, NULLs and empty lists included. */
  public int values = -1;

  public int encoding = -1;
  public int definitionEncoding = Encodings.RLE;
  public int repetitionEncoding = Encodings.RLE;

  // In the second version the levels come first, and are never compressed.
  public int definitionBytes;
  public int repetitionBytes;
  public boolean compressed = true;

  public static PageHeader read(ByteCursor bytes) {
    PageHeader header = new PageHeader();
    ThriftReader struct = new ThriftReader(bytes);
    while (struct.next()) {
      switch (struct.field()) {
        case 1 -> header.type = struct.readInt();
        case 2 -> header.uncompressedBytes = struct.readInt();
        case 3 -> header.compressedBytes = struct.readInt();
        case 4 -> header.checksum = struct.readInt();
        case 5, 7 -> header.readFirstVersion(struct.readStruct());
        case 8 -> header.readSecondVersion(struct.readStruct());
        default -> struct.skip();
      }
    }
    header.check();
    return header;
  }

  public boolean isData() {
    return type == DATA || type == DATA_V2;
  }

  private void readFirstVersion(ThriftReader struct) {
    while (struct.next()) {
      switch (type == DICTIONARY && struct.field() > 2 ? 0 : struct.field()) {
        case 1 -> values = struct.readInt();
        case 2 -> encoding = struct.readInt();
        case 3 -> definitionEncoding = struct.readInt();
        case 4 -> repetitionEncoding = struct.readInt();
        default -> struct.skip();
      }
    }
  }

  private void readSecondVersion(ThriftReader struct) {
    while (struct.next()) {
      switch (struct.field()) {
        case 1 -> values = struct.readInt();
        case 4 -> encoding = struct.readInt();
        case 5 -> definitionBytes = struct.readInt();
        case 6 -> repetitionBytes = struct.readInt();
        case 7 -> compressed = struct.readBoolean();
        default -> struct.skip();
      }
    }
  }

  private void check() {
    Faults.check(
        (type | uncompressedBytes | compressedBytes | definitionBytes | repetitionBytes) >= 0
            && (long) definitionBytes + repetitionBytes
                <= Math.min(compressedBytes, uncompressedBytes)
            && ((values | encoding) >= 0 || !(isData() || type == DICTIONARY)),
        "a page's header is malformed");
  }

  /** Writes the header of a dictionary, or of a data page of the first version. */
  public void write(ThriftWriter struct) {
    struct.putInt(1, type);
    struct.putInt(2, uncompressedBytes);
    struct.putInt(3, compressedBytes);
    struct.putInt(4, requireNonNull(checksum));
    struct.putStruct(
        type == DICTIONARY ? 7 : 5,
        page -> {
          page.putInt(1, values);
          page.putInt(2, encoding);
          if (type == DATA) {
            page.putInt(3, definitionEncoding);
            page.putInt(4, repetitionEncoding);
          }
        });
  }
}
