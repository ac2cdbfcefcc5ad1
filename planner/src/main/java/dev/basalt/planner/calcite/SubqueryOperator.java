package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.SizeLimit;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** A subquery in an expression. Its operands are those of its test, then its outer values. */
public final class SubqueryOperator extends CoreOperator {
  /** What is asked of the subquery. */
  public enum Use {
    SCALAR,
    EXISTS,
    ANY,
    ARRAY
  }

  private final Use use;
  private final ClosedQuery query;
  private final List<OuterValue> outerValues;
  private final @Nullable ScalarOperator test;

  /** ANY has a test, which takes the call's first operands and then the query's columns. */
  public SubqueryOperator(
      String name,
      Use use,
      ClosedQuery query,
      List<OuterValue> outerValues,
      @Nullable ScalarOperator test) {
    super(name);
    this.use = use;
    this.query = query;
    this.outerValues = outerValues;
    this.test = test;
  }

  public Use use() {
    return use;
  }

  public ClosedQuery query() {
    return query;
  }

  public List<OuterValue> outerValues() {
    return outerValues;
  }

  public @Nullable ScalarOperator test() {
    return test;
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    int tested = operands.size() - outerValues.size();

    List<DataType> columns = query.types();
    if (test != null) {
      List<DataType> compared = new ArrayList<>(operands.subList(0, tested));
      compared.addAll(columns);
      return test.resultType(compared, position);
    }
    if (use == Use.ARRAY) {
      return SizeLimit.checkedType(DataType.list(columns.get(0)));
    }
    return use == Use.SCALAR ? columns.get(0) : DataType.BOOLEAN;
  }
}
