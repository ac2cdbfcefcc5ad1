package dev.basalt.storage.parquet.metadata;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;

/**
 * Reads the fields of one struct in Thrift's compact protocol. A field that the caller does not
 * read is skipped. It allocates nothing for a length until the bytes are known to be there.
 */
public final class ThriftReader {
  static final int TRUE = 1;
  static final int FALSE = 2;
  static final int BYTE = 3;
  static final int I16 = 4;
  static final int I32 = 5;
  static final int I64 = 6;
  static final int DOUBLE = 7;
  static final int BINARY = 8;
  static final int LIST = 9;
  static final int SET = 10;
  static final int MAP = 11;
  static final int STRUCT = 12;
  static final int UUID = 13;
  static final int LONG_LIST = 15;

  private static final int MAX_DEPTH = 32;
  private static final int NONE = 0;

  private final ByteCursor bytes;
  private int field;
  private int unread = NONE;

  ThriftReader(ByteCursor bytes) {
    this.bytes = bytes;
  }

  /** Moves to the next field. Returns false at the struct's end, which must be reached. */
  boolean next() {
    skip();
    int header = bytes.readByte();
    if (header == 0) {
      return false;
    }
    unread = header & 0xF;
    field = header >>> 4 == 0 ? (int) bytes.readZigzag() : field + (header >>> 4);
    return true;
  }

  int field() {
    return field;
  }

  void skip() {
    if (unread > FALSE) {
      skipValue(unread, 0);
    }
    unread = NONE;
  }

  /** Skips the rest of the struct. */
  void finish() {
    while (next()) {
      skip();
    }
  }

  boolean readBoolean() {
    return consume(TRUE, FALSE) == TRUE;
  }

  long readLong() {
    return consume(BYTE, I64) == BYTE ? (byte) bytes.readByte() : bytes.readZigzag();
  }

  int readInt() {
    long value = readLong();
    Faults.check(value == (int) value, "a number in its metadata is out of range");
    return (int) value;
  }

  byte[] readBinary() {
    consume(BINARY, BINARY);
    int start = bytes.take(bytes.readVarint());
    return Arrays.copyOfRange(bytes.data(), start, bytes.position());
  }

  String readString() {
    return new String(readBinary(), StandardCharsets.UTF_8);
  }

  ThriftReader readStruct() {
    consume(STRUCT, STRUCT);
    return new ThriftReader(bytes);
  }

  /** Reads a union whose members hold nothing, and returns which one it is. */
  int readChoice() {
    return readStruct().choice();
  }

  int choice() {
    if (!next()) {
      return 0;
    }
    int chosen = field;
    finish();
    return chosen;
  }

  /** Reads a list of structs, whose number is checked and then given to {@code reserve}. */
  <T> List<T> readList(LongConsumer reserve, Function<ThriftReader, T> element) {
    consume(LIST, LIST);
    int header = bytes.readByte();
    long count = listLength(header);
    Faults.check(count == 0 || (header & 0xF) == STRUCT, "a list in its metadata is malformed");
    Faults.check(count <= bytes.remaining(), "a list is longer than the bytes that hold it");
    reserve.accept(count);
    List<T> elements = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      elements.add(element.apply(new ThriftReader(bytes)));
    }
    return elements;
  }

  /** Skips the whole struct and returns where it starts. */
  int locate() {
    int start = bytes.position();
    skipValue(STRUCT, 0);
    return start;
  }

  private int consume(int leastType, int greatestType) {
    int type = unread;
    Faults.check(
        type >= leastType && type <= greatestType, "a field of its metadata has the wrong type");
    unread = NONE;
    return type;
  }

  private long listLength(int header) {
    long count = header >>> 4 == LONG_LIST ? bytes.readVarint() : header >>> 4;
    Faults.check(count >= 0, "a list in its metadata is malformed");
    return count;
  }

  /** Every value takes at least a byte, so no count can make this outlast the bytes. */
  private void skipValue(int type, int depth) {
    Faults.check(depth < MAX_DEPTH, "its metadata is nested too deeply");
    switch (type) {
      case TRUE, FALSE, BYTE -> bytes.take(1);
      case I16, I32, I64 -> bytes.readVarint();
      case DOUBLE -> bytes.take(Double.BYTES);
      case UUID -> bytes.take(2 * Long.BYTES);
      case BINARY -> bytes.take(bytes.readVarint());
      case LIST, SET -> {
        int header = bytes.readByte();
        for (long left = listLength(header); left > 0; left--) {
          skipValue(header & 0xF, depth + 1);
        }
      }
      case MAP -> {
        long count = bytes.readVarint();
        int types = count == 0 ? 0 : bytes.readByte();
        for (long left = count; left != 0; left--) {
          skipValue(types >>> 4, depth + 1);
          skipValue(types & 0xF, depth + 1);
        }
      }
      case STRUCT -> {
        for (int header = bytes.readByte(); header != 0; header = bytes.readByte()) {
          if (header >>> 4 == 0) {
            bytes.readVarint();
          }
          if ((header & 0xF) > FALSE) {
            skipValue(header & 0xF, depth + 1);
          }
        }
      }
      default -> throw Faults.damaged("a field of its metadata has an unknown type");
    }
  }
}
