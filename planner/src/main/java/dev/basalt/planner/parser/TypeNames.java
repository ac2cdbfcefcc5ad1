package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import java.util.Locale;

/** The names of types, with the aliases that other databases and tools use. */
final class TypeNames {
  private static final int REAL_BITS = 24;

  private TypeNames() {}

  static DataType read(Tokens tokens) {
    Name name = tokens.label();
    DataType type = read(name, tokens);
    if (tokens.at("[") || tokens.at("array")) {
      throw tokens.source().unsupported(tokens.offset(), "A list type");
    }
    return type;
  }

  /** The type that starts with the name, which has been read. */
  static DataType read(Name name, Tokens tokens) {
    String word = name.text().toLowerCase(Locale.ROOT);
    return switch (word) {
      case "boolean", "bool", "logical" -> DataType.BOOLEAN;
      case "bit" -> {
        if (length(tokens, 1) != 1) {
          throw tokens.source().unsupported(name.offset(), "BIT with a length other than 1");
        }
        yield DataType.BOOLEAN;
      }
      case "tinyint", "int1", "byte" -> DataType.TINYINT;
      case "smallint", "int2", "short" -> DataType.SMALLINT;
      case "integer", "int", "int4", "signed" -> DataType.INTEGER;
      case "bigint", "int8", "long" -> DataType.BIGINT;
      case "hugeint" -> DataType.decimal(DataType.MAX_PRECISION, 0);
      case "real", "float4" -> DataType.REAL;
      case "float" -> length(tokens, REAL_BITS + 1) > REAL_BITS ? DataType.DOUBLE : DataType.REAL;
      case "double", "float8" -> {
        tokens.accept("precision");
        yield DataType.DOUBLE;
      }
      case "decimal", "dec", "numeric" -> decimal(name, tokens);
      case "varchar",
          "char",
          "character",
          "bpchar",
          "nchar",
          "nvarchar",
          "text",
          "string",
          "clob" -> {
        tokens.accept("varying");
        length(tokens, 1);
        yield DataType.VARCHAR;
      }
      case "date" -> DataType.DATE;
      case "timestamp", "datetime" -> timestamp(name, tokens);
      case "interval" -> DataType.INTERVAL;
      case "time",
          "timetz",
          "timestamptz",
          "uuid",
          "json",
          "blob",
          "bytea",
          "binary",
          "varbinary",
          "struct",
          "row",
          "map",
          "serial",
          "bigserial" ->
          throw tokens
              .source()
              .unsupported(name.offset(), "The type " + word.toUpperCase(Locale.ROOT));
      default ->
          throw tokens
              .source()
              .error(
                  ErrorCode.UNDEFINED_OBJECT,
                  name.offset(),
                  "There is no type named " + Source.quote(name.text()));
    };
  }

  private static DataType decimal(Name name, Tokens tokens) {
    if (!tokens.accept("(")) {
      return DataType.decimal(DataType.MAX_LONG_PRECISION, 3);
    }
    int precision = tokens.integer();
    int scale = tokens.accept(",") ? tokens.integer() : 0;
    tokens.expect(")");
    return tokens.source().at(name.offset(), () -> DataType.decimal(precision, scale));
  }

  private static DataType timestamp(Name name, Tokens tokens) {
    length(tokens, 0);
    if (tokens.at("with", "time") || tokens.at("with", "local")) {
      throw tokens.source().unsupported(name.offset(), "The type TIMESTAMP WITH TIME ZONE");
    }
    tokens.accept("without", "time", "zone");
    return DataType.TIMESTAMP;
  }

  /** A number in parentheses, if there is one. */
  static int length(Tokens tokens, int otherwise) {
    if (!tokens.accept("(")) {
      return otherwise;
    }
    int length = tokens.integer();
    tokens.expect(")");
    return length;
  }
}
