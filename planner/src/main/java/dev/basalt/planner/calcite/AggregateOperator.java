package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/** Something computed for each group. As with a {@link CoreOperator}, a name is one meaning. */
public abstract class AggregateOperator extends SqlAggFunction {
  AggregateOperator(String name) {
    super(
        name,
        null,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        null,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN);
  }

  abstract DataType resultType(List<DataType> operands, SqlParserPos position);

  public SqlNode call(List<SqlNode> operands, SqlParserPos position) {
    return new SqlBasicCall(this, operands, position);
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return inferReturnType(new SqlCallBinding(validator, scope, call));
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding call) {
    List<DataType> operands = call.collectOperandTypes().stream().map(CoreType::of).toList();
    SqlParserPos position =
        call instanceof SqlCallBinding written
            ? written.getCall().getParserPosition()
            : SqlParserPos.ZERO;
    return CoreTypeFactory.wrap(call.getTypeFactory(), resultType(operands, position));
  }

  /** One of core's aggregate functions. */
  public static final class Declared extends AggregateOperator {
    private final CallShape shape;

    public Declared(String name, CallShape shape) {
      super(name);
      this.shape = shape;
    }

    public CallShape shape() {
      return shape;
    }

    @Override
    DataType resultType(List<DataType> operands, SqlParserPos position) {
      return shape.resultType(operands, position);
    }
  }

  /** GROUPING, whose operands are keys. */
  public static final class Grouping extends AggregateOperator {
    public Grouping() {
      super("grouping");
    }

    @Override
    DataType resultType(List<DataType> operands, SqlParserPos position) {
      return DataType.BIGINT;
    }
  }

  /**
   * Always true. It stands in HAVING to tell the translator which subsets of GROUP BY to group by,
   * since Calcite would merge the sets that are repeated.
   */
  public static final class Sets extends AggregateOperator {
    private final List<Set<Integer>> sets;

    public Sets(String name, List<Set<Integer>> sets) {
      super(name);
      this.sets = sets;
    }

    /** The places in GROUP BY of each set's keys. */
    public List<Set<Integer>> sets() {
      return sets;
    }

    @Override
    DataType resultType(List<DataType> operands, SqlParserPos position) {
      return DataType.BOOLEAN;
    }
  }
}
