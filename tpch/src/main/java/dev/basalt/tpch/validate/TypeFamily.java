package dev.basalt.tpch.validate;

import java.sql.Types;
import java.util.Locale;

/**
 * A group of SQL types that engines may choose among for the same expression. The sum of integers
 * is a BIGINT, a DECIMAL or a HUGEINT depending on who is asked, but never a DOUBLE or text.
 */
public enum TypeFamily {
  BOOLEAN,
  /** Integers and decimals of any width. */
  EXACT,
  /** REAL and DOUBLE. */
  FLOATING,
  TEXT,
  BINARY,
  DATE,
  TIME,
  TIMESTAMP,
  TIMESTAMP_WITH_ZONE,
  INTERVAL,
  UUID,
  LIST,
  STRUCT,
  MAP,
  /** The type of a bare NULL, which engines resolve as they like. */
  NULL,
  /** Any other type. It agrees only with a type of the same name, and compares as text. */
  OTHER;

  /** Classifies a column by its {@link Types} code and, where that says too little, its name. */
  static TypeFamily of(int jdbcType, String typeName) {
    return switch (jdbcType) {
      case Types.BOOLEAN -> BOOLEAN;
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.NUMERIC ->
          EXACT;
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> FLOATING;
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR,
          Types.CLOB,
          Types.NCLOB ->
          TEXT;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> BINARY;
      case Types.DATE -> DATE;
      case Types.TIME -> TIME;
      case Types.TIMESTAMP -> TIMESTAMP;
      case Types.TIMESTAMP_WITH_TIMEZONE -> TIMESTAMP_WITH_ZONE;
      case Types.ARRAY -> LIST;
      case Types.STRUCT -> STRUCT;
      case Types.NULL -> NULL;
      default -> byName(typeName);
    };
  }

  private static TypeFamily byName(String typeName) {
    String firstWord = typeName.replace("\"", "").split("\\W", 2)[0];
    return switch (firstWord.toUpperCase(Locale.ROOT)) {
      case "HUGEINT", "UHUGEINT", "UBIGINT" -> EXACT;
      case "ENUM", "JSON" -> TEXT;
      case "INTERVAL" -> INTERVAL;
      case "UUID" -> UUID;
      case "MAP" -> MAP;
      case "NULL" -> NULL;
      default -> OTHER;
    };
  }
}
