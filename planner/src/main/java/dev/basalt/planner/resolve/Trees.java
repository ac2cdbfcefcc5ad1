package dev.basalt.planner.resolve;

import dev.basalt.planner.parser.SizeLimit;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** Questions about resolved expressions. */
final class Trees {
  private Trees() {}

  /** The outermost call whose operator passes the test, or null. */
  static @Nullable SqlCall find(SqlNode node, Predicate<SqlOperator> test) {
    if (!(node instanceof SqlCall call)) {
      return null;
    }
    SqlCall found = test.test(call.getOperator()) ? call : null;
    for (int i = 0; found == null && i < call.operandCount(); i++) {
      found = find(call.operand(i), test);
    }
    return found;
  }

  /** The place of the first node that means the same, or -1. */
  static int indexOf(List<SqlNode> nodes, SqlNode sought) {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).equalsDeep(sought, Litmus.IGNORE)) {
        return i;
      }
    }
    return -1;
  }

  /** Adds the tree's nodes to the count, within the limits on size and depth. */
  static int count(SqlNode node, int before, int depth) {
    int count = before + 1;
    SizeLimit.EXPRESSION_SIZE.check(count);
    SizeLimit.NESTING.check(depth);
    if (node instanceof SqlCall call) {
      for (SqlNode operand : call.getOperandList()) {
        count = count(operand, count, depth + 1);
      }
    }
    return count;
  }
}
