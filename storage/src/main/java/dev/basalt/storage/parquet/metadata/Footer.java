package dev.basalt.storage.parquet.metadata;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.file.SeekableInput;
import java.util.List;
import java.util.function.LongConsumer;

/** A file's metadata. Column chunks stay as bytes until they are asked for. Immutable. */
public final class Footer {
  /** "PAR1", with which a file starts and ends. */
  public static final int MAGIC = 0x31524150;

  static final int TYPE_ORDER = 1;

  private static final int ENCRYPTED_MAGIC = 0x45524150;
  private static final int TOTAL_ORDER = 2;
  private static final int TAIL_BYTES = 8;
  private static final int MAX_BYTES = 1 << 30;

  // The heap for each element of a list, however few bytes it has in the file.
  private static final int FIELD_BYTES = 320;
  private static final int ENTRY_BYTES = 48;

  private final byte[] bytes;
  private final long start;
  private List<SchemaElement> schema = List.of();
  private List<Group> groups = List.of();
  private List<Integer> orders = List.of();
  private String createdBy = "";

  private static final class Group {
    long rows = -1;
    int[] chunkOffsets = {};
  }

  private Footer(byte[] bytes, long start, MemoryAccount.Reservation reservation) {
    LongConsumer fields = count -> reservation.add(count * FIELD_BYTES);
    LongConsumer entries = count -> reservation.add(count * ENTRY_BYTES);
    this.bytes = bytes;
    this.start = start;
    ThriftReader struct = new ThriftReader(new ByteCursor(bytes, 0, bytes.length));
    boolean hasGroups = false;
    while (struct.next()) {
      switch (struct.field()) {
        case 2 -> schema = struct.readList(fields, SchemaElement::read);
        case 4 -> {
          groups = struct.readList(entries, group -> readGroup(group, entries));
          hasGroups = true;
        }
        case 6 -> createdBy = struct.readString();
        case 7 -> orders = struct.readList(entries, ThriftReader::choice);
        default -> struct.skip();
      }
    }
    Faults.check(!schema.isEmpty() && hasGroups, "its footer is incomplete");
    long leaves = schema.stream().skip(1).filter(field -> field.physical() != null).count();
    for (Group group : groups) {
      Faults.check(group.chunkOffsets.length == leaves, "a row group does not fit its schema");
    }
  }

  public static Footer read(SeekableInput input, MemoryAccount memory) {
    long length = input.length();
    byte[] ends = new byte[Integer.BYTES + TAIL_BYTES];
    input.read(0, ends, 0, (int) Math.min(length, Integer.BYTES));
    if (length >= ends.length) {
      input.read(length - TAIL_BYTES, ends, Integer.BYTES, TAIL_BYTES);
    }
    checkMagic(ends, length);
    long size = LittleEndian.get(ends, Integer.BYTES, Integer.BYTES);
    Faults.check(size <= length - ends.length, "its footer claims more bytes than the file has");
    if (size > MAX_BYTES) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "The Parquet file's footer is over 1 GB; write it with fewer row groups");
    }
    MemoryAccount.Reservation reservation = memory.reserve("a Parquet footer");
    // Names are copied out of the bytes.
    reservation.add(2 * size);
    byte[] bytes = new byte[(int) size];
    input.read(length - TAIL_BYTES - size, bytes, 0, bytes.length);
    return new Footer(bytes, length - TAIL_BYTES - size, reservation);
  }

  private static void checkMagic(byte[] ends, long length) {
    int first = LittleEndian.getInt(ends, 0);
    int last = LittleEndian.getInt(ends, ends.length - Integer.BYTES);
    if (last == ENCRYPTED_MAGIC) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "Basalt cannot read an encrypted Parquet file; decrypt it first");
    }
    if (first != MAGIC) {
      String remedy =
          Codec.ofMagic(ends, Integer.BYTES) == null
              ? "check its format"
              : "it is compressed as a whole, so unpack it first";
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "This is not a Parquet file, since it %s; %s"
              .formatted(length == 0 ? "is empty" : "does not start with PAR1", remedy));
    }
    Faults.check(last == MAGIC, "it does not end with PAR1, so it is cut short or unfinished");
  }

  private static Group readGroup(ThriftReader struct, LongConsumer reserve) {
    Group group = new Group();
    while (struct.next()) {
      if (struct.field() == 1) {
        group.chunkOffsets =
            struct.readList(reserve, ThriftReader::locate).stream()
                .mapToInt(Integer::intValue)
                .toArray();
      } else if (struct.field() == 3) {
        group.rows = struct.readLong();
      }
    }
    Faults.check(group.rows >= 0 && group.rows < 1L << 40, "a row group's row count is wrong");
    return group;
  }

  /** Where the pages end. */
  public long start() {
    return start;
  }

  public List<SchemaElement> schema() {
    return schema;
  }

  public String createdBy() {
    return createdBy;
  }

  public int groupCount() {
    return groups.size();
  }

  public long rows(int group) {
    return groups.get(group).rows;
  }

  public ColumnChunk chunk(int group, int leaf) {
    int offset = groups.get(group).chunkOffsets[leaf];
    return ColumnChunk.read(new ThriftReader(new ByteCursor(bytes, offset, bytes.length)));
  }

  /** Whether the file says how any column's bounds are ordered. */
  public boolean statesOrders() {
    return !orders.isEmpty();
  }

  /** Whether the file says that the leaf's bounds are in the natural order of its type. */
  public boolean isNaturallyOrdered(int leaf) {
    return leaf < orders.size()
        && (orders.get(leaf) == TYPE_ORDER || orders.get(leaf) == TOTAL_ORDER);
  }
}
