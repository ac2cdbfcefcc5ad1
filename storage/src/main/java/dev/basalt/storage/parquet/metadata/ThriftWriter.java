package dev.basalt.storage.parquet.metadata;

import dev.basalt.storage.codec.ByteSink;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes the fields of one struct in Thrift's compact protocol, in ascending order. */
public final class ThriftWriter {
  private final ByteSink output;
  private int lastField;

  private ThriftWriter(ByteSink output) {
    this.output = output;
  }

  /** Writes a whole struct. */
  public static void write(ByteSink output, Consumer<ThriftWriter> fields) {
    fields.accept(new ThriftWriter(output));
    output.putByte(0);
  }

  void putBoolean(int field, boolean value) {
    header(field, value ? ThriftReader.TRUE : ThriftReader.FALSE);
  }

  void putByte(int field, int value) {
    header(field, ThriftReader.BYTE);
    output.putByte(value);
  }

  void putInt(int field, int value) {
    header(field, ThriftReader.I32);
    zigzag(value);
  }

  void putLong(int field, long value) {
    header(field, ThriftReader.I64);
    zigzag(value);
  }

  void putBinary(int field, byte[] value) {
    header(field, ThriftReader.BINARY);
    binary(value);
  }

  void putString(int field, String value) {
    putBinary(field, value.getBytes(StandardCharsets.UTF_8));
  }

  void putStruct(int field, Consumer<ThriftWriter> fields) {
    header(field, ThriftReader.STRUCT);
    write(output, fields);
  }

  void putEmptyStruct(int field) {
    putStruct(field, empty -> {});
  }

  void putInts(int field, List<Integer> values) {
    list(field, ThriftReader.I32, values.size());
    values.forEach(this::zigzag);
  }

  void putStrings(int field, List<String> values) {
    list(field, ThriftReader.BINARY, values.size());
    values.forEach(value -> binary(value.getBytes(StandardCharsets.UTF_8)));
  }

  <T> void putStructs(int field, List<T> values, BiConsumer<T, ThriftWriter> fields) {
    list(field, ThriftReader.STRUCT, values.size());
    values.forEach(value -> write(output, struct -> fields.accept(value, struct)));
  }

  private void header(int field, int type) {
    if (field - lastField <= 15) {
      output.putByte(((field - lastField) << 4) | type);
    } else {
      output.putByte(type);
      zigzag(field);
    }
    lastField = field;
  }

  private void list(int field, int type, int count) {
    header(field, ThriftReader.LIST);
    output.putByte((Math.min(count, ThriftReader.LONG_LIST) << 4) | type);
    if (count >= ThriftReader.LONG_LIST) {
      output.putVarint(count);
    }
  }

  private void zigzag(long value) {
    output.putVarint((value << 1) ^ (value >> 63));
  }

  private void binary(byte[] value) {
    output.putVarint(value.length);
    output.put(value, 0, value.length);
  }
}
