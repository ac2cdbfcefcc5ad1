package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.AbstractSqlType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * One of core's types, as Calcite sees it. Calcite is told only which is BOOLEAN, so it has nothing
 * to base a cast or a padding on. All are nullable; what cannot be NULL is worked out on the IR.
 */
public final class CoreType extends AbstractSqlType {
  private final DataType type;

  CoreType(DataType type) {
    super(type.equals(DataType.BOOLEAN) ? SqlTypeName.BOOLEAN : SqlTypeName.ANY, true, null);
    this.type = type;
    computeDigest();
  }

  /** Calcite makes a few conditions of its own, which have its own BOOLEAN. */
  public static DataType of(RelDataType type) {
    if (type instanceof CoreType core) {
      return core.type;
    }
    if (type.getSqlTypeName() != SqlTypeName.BOOLEAN) {
      throw new IllegalArgumentException("Calcite chose a type of its own: " + type);
    }
    return DataType.BOOLEAN;
  }

  public static List<DataType> ofFields(RelDataType row) {
    return row.getFieldList().stream().map(field -> of(field.getType())).toList();
  }

  public static List<DataType> ofAll(List<RexNode> operands) {
    return operands.stream().map(operand -> of(operand.getType())).toList();
  }

  @Override
  protected void generateTypeString(StringBuilder text, boolean withDetail) {
    text.append("core ").append(type);
  }
}
