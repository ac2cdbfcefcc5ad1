package dev.basalt.planner.parser;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSpecialOperator;

/**
 * Whether a comparison holds for any row of a query, to which IN and ALL come down. The operands
 * are the comparison, with its left side alone, and the query.
 */
public final class AnySyntax extends SqlSpecialOperator {
  static final AnySyntax OPERATOR = new AnySyntax();

  private AnySyntax() {
    super("any", SqlKind.SOME);
  }
}
