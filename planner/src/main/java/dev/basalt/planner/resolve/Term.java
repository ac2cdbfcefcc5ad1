package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Expr;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** An expression whose names are resolved. */
sealed interface Term {
  /** One that reads no row, and so is built without Calcite. */
  record Constant(Expr expr, SqlParserPos position) implements Term {}

  /** One for Calcite to place and type. */
  record Node(SqlNode node) implements Term {}
}
