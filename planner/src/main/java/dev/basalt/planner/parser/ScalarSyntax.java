package dev.basalt.planner.parser;

import dev.basalt.planner.scalar.Scalar;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.jspecify.annotations.Nullable;

/** The operator of a literal, a cast, an arithmetic operation or the like in the syntax tree. */
public final class ScalarSyntax extends SqlSpecialOperator {
  private final Scalar scalar;

  ScalarSyntax(Scalar scalar) {
    super("scalar", SqlKind.OTHER);
    this.scalar = scalar;
  }

  /** What the node computes from its operands, or null if it is some other kind of node. */
  public static @Nullable Scalar of(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof ScalarSyntax syntax
        ? syntax.scalar
        : null;
  }
}
