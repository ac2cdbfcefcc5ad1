package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A list's elements, or their positions, in a select list. To Calcite it is a scalar. */
public final class UnnestOperator extends CoreOperator {
  private final boolean ordinality;

  public UnnestOperator(boolean ordinality) {
    super(ordinality ? "ordinality" : "unnest");
    this.ordinality = ordinality;
  }

  public boolean isOrdinality() {
    return ordinality;
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return ordinality ? DataType.BIGINT : operands.get(0).elementType();
  }
}
