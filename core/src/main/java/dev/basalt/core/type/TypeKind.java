package dev.basalt.core.type;

/** A SQL type without its parameters. */
public enum TypeKind {
  /** The type of a bare NULL, which casts to any other. */
  NULL(Layout.LONG),
  BOOLEAN(Layout.LONG),
  TINYINT(Layout.LONG),
  SMALLINT(Layout.LONG),
  INTEGER(Layout.LONG),
  BIGINT(Layout.LONG),
  /** Held unscaled, in up to 128 bits. */
  DECIMAL(Layout.LONG),
  /** Held as a double that a float can represent. */
  REAL(Layout.DOUBLE),
  DOUBLE(Layout.DOUBLE),
  /** Held as valid UTF-8, whose byte order is code point order. */
  VARCHAR(Layout.BYTES),
  VARBINARY(Layout.BYTES),
  /** Days since 1970-01-01. */
  DATE(Layout.LONG),
  /** Microseconds since midnight, less than a day. */
  TIME(Layout.LONG),
  /** Microseconds since 1970-01-01 00:00. */
  TIMESTAMP(Layout.LONG),
  /** Microseconds since 1970-01-01 00:00 UTC. */
  TIMESTAMP_TZ(Layout.LONG),
  INTERVAL(Layout.INTERVAL),
  /** 128 bits with the highest flipped, so that signed order is the order of the text. */
  UUID(Layout.LONG),
  LIST(Layout.LIST),
  /** Held as a list of structs of a key and a value. Keys are distinct and never NULL. */
  MAP(Layout.LIST),
  STRUCT(Layout.STRUCT);

  /** Which class of vector holds the values. */
  public enum Layout {
    LONG,
    DOUBLE,
    BYTES,
    INTERVAL,
    LIST,
    STRUCT
  }

  private final Layout layout;

  TypeKind(Layout layout) {
    this.layout = layout;
  }

  public Layout layout() {
    return layout;
  }
}
