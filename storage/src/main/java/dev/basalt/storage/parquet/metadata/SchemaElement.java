package dev.basalt.storage.parquet.metadata;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A field of the schema, which a footer lists depth first.
 *
 * @param physical null for a group
 * @param length the bytes of a FIXED_LEN_BYTE_ARRAY
 */
public record SchemaElement(
    String name,
    int repetition,
    @Nullable PhysicalType physical,
    int length,
    int children,
    Annotation annotation) {
  public static final int REQUIRED = 0;
  public static final int OPTIONAL = 1;
  public static final int REPEATED = 2;

  /** The bytes of each value, or 0 if that varies or is less than one. */
  public int valueBytes() {
    return physical == PhysicalType.FIXED_LEN_BYTE_ARRAY ? length : requireNonNull(physical).bytes;
  }

  static SchemaElement read(ThriftReader struct) {
    String name = null;
    PhysicalType physical = null;
    Annotation logical = Annotation.NONE;
    int length = 0;
    int repetition = REQUIRED;
    int children = 0;
    int converted = -1;
    int scale = 0;
    int precision = 0;
    while (struct.next()) {
      switch (struct.field()) {
        case 1 -> physical = PhysicalType.of(struct.readInt());
        case 2 -> length = struct.readInt();
        case 3 -> repetition = struct.readInt();
        case 4 -> name = struct.readString();
        case 5 -> children = struct.readInt();
        case 6 -> converted = struct.readInt();
        case 7 -> scale = struct.readInt();
        case 8 -> precision = struct.readInt();
        case 10 -> logical = Annotation.read(struct.readStruct());
        default -> struct.skip();
      }
    }
    if (name == null || children < 0 || repetition < REQUIRED || repetition > REPEATED) {
      throw Faults.damaged("a field of its schema is malformed");
    }
    return new SchemaElement(
        name,
        repetition,
        children > 0 ? null : physical,
        length,
        children,
        logical.hasLogicalType() ? logical : Annotation.ofConverted(converted, precision, scale));
  }

  void write(ThriftWriter struct) {
    if (physical != null) {
      struct.putInt(1, physical.code);
    }
    if (physical == PhysicalType.FIXED_LEN_BYTE_ARRAY) {
      struct.putInt(2, length);
    }
    struct.putInt(3, repetition);
    struct.putString(4, name);
    if (physical == null) {
      struct.putInt(5, children);
    }
    if (annotation.convertedCode() >= 0) {
      struct.putInt(6, annotation.convertedCode());
    }
    if (annotation.kind() == Annotation.Kind.DECIMAL) {
      struct.putInt(7, annotation.scale());
      struct.putInt(8, annotation.size());
    }
    if (annotation.hasLogicalType()) {
      struct.putStruct(10, annotation::write);
    }
  }
}
