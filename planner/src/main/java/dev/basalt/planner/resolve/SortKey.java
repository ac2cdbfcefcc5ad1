package dev.basalt.planner.resolve;

import dev.basalt.planner.calcite.CallShape;
import java.util.List;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** One key of an order, written or resolved. NULL sorts highest unless the key says otherwise. */
record SortKey(SqlNode value, CallShape.Direction direction) {
  static SortKey of(SqlNode written) {
    SqlKind nulls = written.getKind();
    boolean placed = nulls == SqlKind.NULLS_FIRST || nulls == SqlKind.NULLS_LAST;
    SqlNode key = placed ? ((SqlCall) written).operand(0) : written;
    boolean descending = key.getKind() == SqlKind.DESCENDING;
    return new SortKey(
        descending ? ((SqlCall) key).operand(0) : key,
        new CallShape.Direction(descending, placed ? nulls == SqlKind.NULLS_FIRST : descending));
  }

  static SortKey ascending(SqlNode value) {
    return new SortKey(value, new CallShape.Direction(false, false));
  }

  SortKey on(SqlNode other) {
    return new SortKey(other, direction);
  }

  /** The key as Calcite writes it. */
  SqlNode node() {
    SqlParserPos position = value.getParserPosition();
    SqlNode key =
        direction.descending()
            ? new SqlBasicCall(SqlStdOperatorTable.DESC, List.of(value), position)
            : value;
    return new SqlBasicCall(
        direction.nullsFirst() ? SqlStdOperatorTable.NULLS_FIRST : SqlStdOperatorTable.NULLS_LAST,
        List.of(key),
        position);
  }
}
