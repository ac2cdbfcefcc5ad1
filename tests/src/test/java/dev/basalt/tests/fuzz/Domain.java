package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;

/**
 * The values of a declared type, as text that casts to it.
 *
 * @param ordinary few, so that joins and groups find matches, and in ascending order
 */
record Domain(Type type, String declaration, List<String> ordinary, List<String> extreme) {
  private static final String INTEGERS = "-2|-1|0|1|2|3|4|5|7";
  private static final String DECIMALS = "-2.5|-1|0|0.5|1|1.5|2|3|4.5";
  private static final String FLOATS = "-2.5|-1|0|0.25|1|1.5|2|3|10";
  private static final String MOMENTS =
      "1999-12-31 23:59:59|2020-01-31 00:00:00|2020-02-28 12:30:00|2020-02-29 00:00:00"
          + "|2020-02-29 07:38:09.5|2020-03-01 00:00:00|2021-01-03 18:00:00";
  private static final String FAR_MOMENTS =
      "1969-12-31 23:59:59.999999|1970-01-01 00:00:00|1900-03-01 01:02:03.000004"
          + "|2262-04-12 00:00:00|9000-12-31 23:59:59.999999";

  static final List<Domain> ALL =
      List.of(
          of(Type.BOOLEAN, "BOOLEAN", "false|true", "true"),
          of(Type.INT, "INTEGER", INTEGERS, "-2147483648|2147483647|65536|-65537|256|1000000"),
          of(Type.INT, "TINYINT", INTEGERS, "-128|127|100"),
          of(Type.INT, "SMALLINT", INTEGERS, "-32768|32767|255|256"),
          of(
              Type.INT,
              "BIGINT",
              INTEGERS,
              "-9223372036854775808|9223372036854775807|4294967296|-2147483649|9007199254740993"),
          of(Type.DECIMAL, "DECIMAL(9,2)", DECIMALS, "9999999.99|-9999999.99|0.01|-0.05|1.25"),
          of(Type.DECIMAL, "DECIMAL(4,1)", DECIMALS, "999.9|-999.9|0.1"),
          of(
              Type.DECIMAL,
              "DECIMAL(18,3)",
              DECIMALS,
              "999999999999999.999|-999999999999999.999|0.001|1.005"),
          of(
              Type.DECIMAL,
              "DECIMAL(38,6)",
              DECIMALS,
              "9223372036854.775807|9223372036854.775808|-9223372036854.775809|0.000001"
                  + "|18446744073709.551616|-1234567890123456789012345.678901"
                  + "|9999999999999999999999999999999.999999"),
          of(Type.REAL, "REAL", FLOATS, "NaN|Infinity|-Infinity|-0.0|0.1|16777216|3e38"),
          of(
              Type.DOUBLE,
              "DOUBLE",
              FLOATS,
              "NaN|Infinity|-Infinity|-0.0|0.1|1e300|-1e300|9007199254740992|1e-7"),
          of(
              Type.TEXT,
              "VARCHAR",
              "|1|A|a|ab|abc|b|b a|é",
              " a |a%|a_c|it's|-12|2.5|Łódź|東京|a😀b|😀|ｚ|ÅÉ|abcdefgh|abcdefghi|abcdefghijklmnopq"
                  + "|abcdefghijklmnopr|a,b,,c|2020-02-29|true"),
          of(
              Type.BINARY,
              "VARBINARY",
              "|\\x00|a|ab|b|\\xFF",
              "a\\x00|\\x80\\x01|abcdefghi|\\x00\\x00"),
          of(
              Type.DATE,
              "DATE",
              "1999-12-31|2020-01-31|2020-02-28|2020-02-29|2020-03-01|2020-03-02|2021-01-03",
              "1969-12-31|1970-01-01|1900-02-28|1600-02-29|2000-01-01|9000-12-31"),
          of(
              Type.TIME,
              "TIME",
              "00:00:00|07:38:09|12:00:00|12:30:00.5|23:00:00",
              "23:59:59.999999|00:00:00.000001"),
          of(Type.TIMESTAMP, "TIMESTAMP", MOMENTS, FAR_MOMENTS),
          of(
              Type.INSTANT,
              "TIMESTAMPTZ",
              MOMENTS,
              "2020-02-29 02:00:00+02|2020-02-28 18:30:00-05:30|1969-12-31 23:59:59.999999"),
          of(
              Type.INTERVAL,
              "INTERVAL",
              "-1 day|0 seconds|90 minutes|12 hours|1 day|2 days",
              "24 hours|1 microsecond|400 days|1 day 12 hours|-36 hours"),
          of(
              Type.UUID,
              "UUID",
              "00000000-0000-0000-0000-000000000001|00000000-0000-0000-8000-000000000000"
                  + "|7fffffff-ffff-ffff-ffff-ffffffffffff|80000000-0000-0000-0000-000000000000",
              "00000000-0000-0000-0000-000000000000|ffffffff-ffff-ffff-ffff-ffffffffffff"),
          of(
              Type.LIST,
              "BIGINT[]",
              "[]|[0]|[1]|[1, 2]|[1, 2, 3]|[2, 2]|[3, 1]",
              "[NULL]|[1, NULL]|[NULL, 2, -1]|[4294967296, 0, 0, 5]"),
          of(
              Type.STRUCT,
              Type.STRUCT.sql(),
              "{'a': 0, 'b': 'b'}|{'a': 1, 'b': ''}|{'a': 1, 'b': 'a'}|{'a': 2, 'b': 'a'}",
              "{'a': NULL, 'b': 'é'}|{'a': 1, 'b': NULL}|{'a': NULL, 'b': NULL}"),
          of(
              Type.MAP,
              Type.MAP.sql(),
              "MAP {'a': 1}|MAP {'a': 2, 'b': 3}|MAP {'b': 0, '': 1}",
              "MAP {'é': NULL, 'a': -1}"));

  private static Domain of(Type type, String declaration, String ordinary, String extreme) {
    return new Domain(
        type, declaration, List.of(ordinary.split("\\|", -1)), List.of(extreme.split("\\|", -1)));
  }

  static List<Domain> of(Type type) {
    Type stored = type == Type.APPROXIMATE ? Type.DOUBLE : type;
    return ALL.stream().filter(domain -> domain.type == stored).toList();
  }

  static Sql literal(Type type, Dice dice) {
    if (dice.chance(4)) {
      return Sql.of("CAST(NULL AS " + type.sql() + ")").typed(type);
    }
    Domain domain = dice.pick(of(type));
    boolean isExtreme = dice.chance(type == Type.TEXT ? 25 : 5);
    return Sql.of(domain.spell(dice.pick(isExtreme ? domain.extreme : domain.ordinary)))
        .typed(type);
  }

  /** The literals that the shrinker tries in an expression's place. */
  static List<Sql> plainest(Type type) {
    Domain domain = of(type).get(0);
    List<String> values = new ArrayList<>(List.of(domain.ordinary.get(domain.ordinary.size() / 2)));
    if (type == Type.BOOLEAN) {
      values.add("false");
    }
    return values.stream().map(value -> Sql.of(domain.spell(value)).typed(type)).toList();
  }

  String spell(String value) {
    String quoted = "'" + value.replace("'", "''") + "'";
    return switch (type) {
      case BOOLEAN -> value;
      case INT -> value.startsWith("-") ? "(" + value + ")" : value;
      case DECIMAL -> "(" + value + (value.contains(".") ? ")" : ".0)");
      case TEXT -> quoted;
      case DATE, TIME, TIMESTAMP, INTERVAL -> declaration + " " + quoted;
      case LIST, STRUCT, MAP -> "CAST(" + value + " AS " + declaration + ")";
      case REAL, DOUBLE, APPROXIMATE, BINARY, INSTANT, UUID -> quoted + "::" + declaration;
    };
  }
}
