package dev.basalt.storage.parquet.metadata;

/** How Parquet stores a value. */
public enum PhysicalType {
  BOOLEAN(0, 0),
  INT32(1, 4),
  INT64(2, 8),
  INT96(3, 12),
  FLOAT(4, 4),
  DOUBLE(5, 8),
  BYTE_ARRAY(6, 0),
  FIXED_LEN_BYTE_ARRAY(7, 0);

  final int code;
  final int bytes;

  PhysicalType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  static PhysicalType of(int code) {
    for (PhysicalType type : values()) {
      if (type.code == code) {
        return type;
      }
    }
    throw Faults.damaged("a column has the unknown physical type " + code);
  }

  public boolean isByteArray() {
    return this == BYTE_ARRAY || this == FIXED_LEN_BYTE_ARRAY;
  }
}
