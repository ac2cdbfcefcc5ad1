package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The names of types, with the aliases that other databases and tools use. */
final class TypeNames {
  private static final int REAL_BITS = 24;
  static final int MOST_LEVELS = 64;

  private TypeNames() {}

  static DataType read(Tokens tokens) {
    return read(tokens, 1);
  }

  private static DataType read(Tokens tokens, int depth) {
    Name name = tokens.label();
    checkDepth(depth, tokens);
    DataType type =
        switch (name.text().toLowerCase(Locale.ROOT)) {
          case "struct", "row" -> struct(tokens, depth + 1);
          case "map" -> map(tokens, depth + 1);
          default -> read(name, tokens);
        };
    while (tokens.at("[") || tokens.at("array")) {
      tokens.accept("array");
      // As in PostgreSQL, a declared length binds nothing.
      if (tokens.accept("[") && !tokens.accept("]")) {
        tokens.integer();
        tokens.expect("]");
      }
      type = DataType.list(type);
      checkDepth(depth + levels(type) - 1, tokens);
    }
    return type;
  }

  private static int levels(DataType type) {
    return 1 + type.fields().stream().mapToInt(field -> levels(field.type())).max().orElse(0);
  }

  private static void checkDepth(int depth, Tokens tokens) {
    if (depth > MOST_LEVELS) {
      throw tokens
          .source()
          .error(
              ErrorCode.LIMIT_EXCEEDED,
              tokens.offset(),
              "A type may nest " + MOST_LEVELS + " levels deep at most; flatten it");
    }
  }

  private static DataType struct(Tokens tokens, int depth) {
    List<DataType.Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    tokens.expect("(");
    do {
      Name name = tokens.label();
      if (!names.add(name.text().toLowerCase(Locale.ROOT))) {
        throw tokens
            .source()
            .error(
                ErrorCode.DUPLICATE_COLUMN,
                name.offset(),
                "The struct has two fields named " + Source.quote(name.text()) + "; rename one");
      }
      fields.add(new DataType.Field(name.text(), read(tokens, depth)));
    } while (tokens.accept(","));
    tokens.expect(")");
    return DataType.struct(fields);
  }

  private static DataType map(Tokens tokens, int depth) {
    tokens.expect("(");
    DataType key = read(tokens, depth);
    tokens.expect(",");
    DataType value = read(tokens, depth);
    tokens.expect(")");
    return DataType.map(key, value);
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
          "json",
          "jsonb",
          "clob" -> {
        tokens.accept("varying");
        length(tokens, 1);
        yield DataType.VARCHAR;
      }
      case "date" -> DataType.DATE;
      case "timestamp", "datetime" -> hasZone(tokens) ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP;
      case "interval" -> DataType.INTERVAL;
      case "timestamptz" -> {
        length(tokens, 0);
        yield DataType.TIMESTAMP_TZ;
      }
      case "time" -> {
        if (hasZone(tokens)) {
          throw tokens.source().unsupported(name.offset(), "The type TIME WITH TIME ZONE");
        }
        yield DataType.TIME;
      }
      case "uuid", "guid" -> DataType.UUID;
      case "varbinary", "binary", "blob", "bytea", "longvarbinary" -> {
        tokens.accept("varying");
        length(tokens, 1);
        yield DataType.VARBINARY;
      }
      case "timetz", "serial", "bigserial" ->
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

  /** Reads what may follow TIME or TIMESTAMP. */
  private static boolean hasZone(Tokens tokens) {
    length(tokens, 0);
    tokens.accept("without", "time", "zone");
    return tokens.accept("with", "time", "zone") || tokens.accept("with", "local", "time", "zone");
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
