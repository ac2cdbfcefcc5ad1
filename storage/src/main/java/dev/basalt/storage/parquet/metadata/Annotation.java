package dev.basalt.storage.parquet.metadata;

import java.util.List;

/**
 * What a field's values mean: its logical type, or the older converted type.
 *
 * @param size a decimal's precision, an integer's bits, or a time's digits after the second
 * @param flag whether an integer is signed, or a time is adjusted to UTC
 */
public record Annotation(Kind kind, int size, int scale, boolean flag) {
  public static final int MILLIS = 3;
  public static final int MICROS = 6;
  public static final int NANOS = 9;

  public static final Annotation NONE = of(Kind.NONE);

  /** The kinds, with their numbers as logical types. Those that change no reading are NONE. */
  public enum Kind {
    NONE(0),
    STRING(1),
    MAP(2),
    LIST(3),
    ENUM(4),
    DECIMAL(5),
    DATE(6),
    TIME(7),
    TIMESTAMP(8),
    INTERVAL(9),
    INTEGER(10),
    ALWAYS_NULL(11),
    JSON(12),
    UUID(14),
    FLOAT16(15),
    VARIANT(16);

    private final int field;

    Kind(int field) {
      this.field = field;
    }
  }

  // By their numbers. The format calls the times among them UTC, but writers put local ones there
  // too, and DuckDB reads them as local.
  private static final List<Annotation> CONVERTED =
      List.of(
          of(Kind.STRING),
          of(Kind.MAP),
          of(Kind.MAP),
          of(Kind.LIST),
          of(Kind.ENUM),
          of(Kind.DECIMAL),
          of(Kind.DATE),
          new Annotation(Kind.TIME, MILLIS, 0, false),
          new Annotation(Kind.TIME, MICROS, 0, false),
          new Annotation(Kind.TIMESTAMP, MILLIS, 0, false),
          new Annotation(Kind.TIMESTAMP, MICROS, 0, false),
          integer(8, false),
          integer(16, false),
          integer(32, false),
          integer(64, false),
          integer(8, true),
          integer(16, true),
          integer(32, true),
          integer(64, true),
          of(Kind.JSON),
          NONE,
          of(Kind.INTERVAL));

  public static Annotation of(Kind kind) {
    return new Annotation(kind, 0, 0, false);
  }

  public static Annotation integer(int bits, boolean signed) {
    return new Annotation(Kind.INTEGER, bits, 0, signed);
  }

  static Annotation ofConverted(int code, int precision, int scale) {
    Annotation known = code >= 0 && code < CONVERTED.size() ? CONVERTED.get(code) : NONE;
    return known.kind == Kind.DECIMAL ? new Annotation(known.kind, precision, scale, false) : known;
  }

  /** The number of the converted type, or -1 if there is none. */
  int convertedCode() {
    return switch (kind) {
      case NONE -> -1;
      case DECIMAL -> CONVERTED.indexOf(of(kind));
      case TIME, TIMESTAMP -> CONVERTED.indexOf(new Annotation(kind, size, 0, false));
      default -> CONVERTED.indexOf(this);
    };
  }

  static Annotation read(ThriftReader union) {
    Annotation found = NONE;
    while (union.next()) {
      for (Kind kind : Kind.values()) {
        if (kind.field == union.field()) {
          found = readMember(kind, union.readStruct());
        }
      }
    }
    return found;
  }

  private static Annotation readMember(Kind kind, ThriftReader member) {
    int size = 0;
    int scale = 0;
    boolean flag = false;
    while (member.next()) {
      boolean time = kind == Kind.TIME || kind == Kind.TIMESTAMP;
      if (member.field() == 1) {
        scale = kind == Kind.DECIMAL ? member.readInt() : 0;
        size = kind == Kind.INTEGER ? member.readInt() : size;
        flag = time ? member.readBoolean() : flag;
      } else if (member.field() == 2) {
        size = kind == Kind.DECIMAL ? member.readInt() : time ? 3 * member.readChoice() : size;
        flag = kind == Kind.INTEGER ? member.readBoolean() : flag;
      }
    }
    return new Annotation(kind, size, scale, flag);
  }

  boolean hasLogicalType() {
    return kind != Kind.NONE && kind != Kind.INTERVAL;
  }

  void write(ThriftWriter union) {
    union.putStruct(
        kind.field,
        member -> {
          switch (kind) {
            case DECIMAL -> {
              member.putInt(1, scale);
              member.putInt(2, size);
            }
            case TIME, TIMESTAMP -> {
              member.putBoolean(1, flag);
              member.putStruct(2, unit -> unit.putEmptyStruct(size / 3));
            }
            case INTEGER -> {
              member.putByte(1, size);
              member.putBoolean(2, flag);
            }
            default -> {}
          }
        });
  }
}
