package dev.basalt.tpch.query;

import dev.basalt.tpch.validate.TypeFamily;

/** What a query's column holds, which decides its type and the error that TPC-H allows in it. */
enum ColumnKind {
  TEXT(TypeFamily.TEXT),
  DATE(TypeFamily.DATE),
  /** A stored number, a count or a sum of quantities. */
  NUMBER(TypeFamily.EXACT),
  /** A sum of money. */
  SUM(TypeFamily.EXACT),
  AVERAGE(TypeFamily.FLOATING),
  RATIO(TypeFamily.FLOATING);

  final TypeFamily family;

  ColumnKind(TypeFamily family) {
    this.family = family;
  }
}
