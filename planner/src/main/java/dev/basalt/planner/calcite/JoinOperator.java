package dev.basalt.planner.calcite;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Source;
import java.util.List;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Wraps the condition of a SEMI, ANTI or ASOF join, which Calcite takes for an inner one. */
public final class JoinOperator extends CoreOperator {
  private final JoinType type;
  private final Source source;
  private final SqlParserPos position;

  public JoinOperator(String name, JoinType type, Source source, SqlParserPos position) {
    super(name);
    this.type = type;
    this.source = source;
    this.position = position;
  }

  public JoinType type() {
    return type;
  }

  /** An error at the join's place in the text. */
  public BasaltException error(ErrorCode code, String message) {
    return source.error(code, position, message);
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos at) {
    return DataType.BOOLEAN;
  }
}
