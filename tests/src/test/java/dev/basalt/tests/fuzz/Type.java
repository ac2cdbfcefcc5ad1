package dev.basalt.tests.fuzz;

/** The type of a generated expression. Integers of all widths are one type, as are decimals. */
enum Type {
  BOOLEAN("BOOLEAN", Feature.BOOLEAN, 5),
  INT("BIGINT", Feature.INTEGER, 36),
  /** Has at most 6 digits after the point, since DuckDB rounds where two types need over 38. */
  DECIMAL("DECIMAL(38,6)", Feature.DECIMAL, 10),
  REAL("REAL", Feature.REAL, 2),
  /** The result of correctly rounded operations only, and so the same in both engines. */
  DOUBLE("DOUBLE", Feature.DOUBLE, 6),
  TEXT("VARCHAR", Feature.VARCHAR, 18),
  BINARY("VARBINARY", Feature.VARBINARY, 2),
  DATE("DATE", Feature.DATE, 6),
  TIME("TIME", Feature.TIME, 2),
  TIMESTAMP("TIMESTAMP", Feature.TIMESTAMP, 4),
  INSTANT("TIMESTAMPTZ", Feature.TIMESTAMPTZ, 2),
  /** Has no months: a month equals 30 days, so either could stand for a group. */
  INTERVAL("INTERVAL", Feature.INTERVAL, 2),
  UUID("UUID", Feature.UUID, 2),
  LIST("BIGINT[]", Feature.LIST, 3),
  STRUCT("STRUCT(a BIGINT, b VARCHAR)", Feature.STRUCT, 2),
  /** Has no order, so it is only taken apart or returned. */
  MAP("MAP(VARCHAR, BIGINT)", Feature.MAP, 0),
  /** A double whose last digits may differ, so it is only returned. */
  APPROXIMATE("DOUBLE", Feature.DOUBLE, 0);

  private final String sql;
  private final Feature feature;
  private final int weight;

  Type(String sql, Feature feature, int weight) {
    this.sql = sql;
    this.feature = feature;
    this.weight = weight;
  }

  /** The SQL type that holds every value of this one. */
  String sql() {
    return sql;
  }

  Feature feature() {
    return feature;
  }

  /** How often it is chosen where any type that compares will do. */
  int weight() {
    return weight;
  }

  boolean compares() {
    return weight > 0;
  }
}
