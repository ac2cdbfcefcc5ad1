package dev.basalt.planner.calcite;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.Parameters;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Calcite's converter, with everything that would simplify or rewrite an expression turned off. */
final class Converter extends SqlToRelConverter {
  private static final Config SETTINGS =
      config()
          .withExpand(false)
          .withDecorrelationEnabled(false)
          .withRemoveSortInSubQuery(false)
          .withRelBuilderConfigTransform(CalciteRules::literal);

  private final Validator types;

  Converter(Validator validator, CalciteCatalogReader catalog, RelOptCluster cluster) {
    super(null, validator, catalog, cluster, call -> Converter::convertCall, SETTINGS);
    this.types = validator;
  }

  RelNode convert(SqlNode validated) {
    return convertQueryRecursive(validated, false, null).rel;
  }

  private static RexNode convertCall(SqlRexContext context, SqlCall call) {
    if (call.getKind() == SqlKind.AS) {
      return context.convertExpression(call.operand(0));
    }
    List<RexNode> operands = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      operands.add(context.convertExpression(operand));
    }
    return call(
        context.getRexBuilder(),
        (CoreOperator) call.getOperator(),
        operands,
        call.getParserPosition());
  }

  private static RexNode call(
      RexBuilder builder, CoreOperator operator, List<RexNode> operands, SqlParserPos position) {
    List<DataType> operandTypes = CoreType.ofAll(operands);
    RelDataType type =
        CoreTypeFactory.wrap(builder.getTypeFactory(), operator.resultType(operandTypes, position));
    // AND is the one operator that Calcite may look inside, to split a condition.
    if (operator instanceof ScalarOperator scalar
        && scalar.isPlainConjunction()
        && operandTypes.stream().allMatch(DataType.BOOLEAN::equals)) {
      SqlOperator and = SqlStdOperatorTable.AND;
      return builder.makeCall(type, and, RexUtil.flatten(operands, and));
    }
    return builder.makeCall(type, operator, operands);
  }

  @Override
  protected void convertFrom(
      Blackboard board, @Nullable SqlNode from, @Nullable List<String> fieldNames) {
    if (from instanceof SqlCall call && call.getOperator() instanceof SourceOperator source) {
      RelDataType row = requireNonNull(types.getNamespace(call)).getRowType();
      RexNode rows = rexBuilder.makeCall(row, source, List.of());
      board.setRoot(
          LogicalTableFunctionScan.create(cluster, List.of(), rows, null, row, null), true);
    } else {
      super.convertFrom(board, from, fieldNames);
    }
  }

  @Override
  protected RelNode createJoin(
      Blackboard board, RelNode left, RelNode right, RexNode condition, JoinRelType type) {
    return LogicalJoin.create(left, right, List.of(), condition, Set.of(), type);
  }

  @Override
  protected RelNode createAggregate(
      Blackboard board,
      ImmutableBitSet keys,
      ImmutableList<ImmutableBitSet> groupingSets,
      List<AggregateCall> calls) {
    return LogicalAggregate.create(board.root(), List.of(), keys, groupingSets, calls);
  }

  @Override
  protected RelNode convertSetOp(SqlCall call) {
    RelDataType row = requireNonNull(types.getNamespace(call)).getRowType();
    List<RelNode> inputs = new ArrayList<>();
    for (SqlNode query : call.getOperandList()) {
      inputs.add(cast(convert(query), row));
    }
    boolean all = ((SqlSetOperator) call.getOperator()).isAll();
    return switch (call.getKind()) {
      case UNION -> LogicalUnion.create(inputs, all);
      case INTERSECT -> LogicalIntersect.create(inputs, all);
      default -> LogicalMinus.create(inputs, all);
    };
  }

  private RelNode cast(RelNode input, RelDataType row) {
    List<DataType> from = CoreType.ofFields(input.getRowType());
    List<DataType> to = CoreType.ofFields(row);
    if (from.equals(to)) {
      return input;
    }
    List<RexNode> columns = new ArrayList<>();
    for (int i = 0; i < to.size(); i++) {
      RexNode column = rexBuilder.makeInputRef(input, i);
      if (!from.get(i).equals(to.get(i))) {
        CoreOperator cast =
            new ScalarOperator(
                "cast to " + to.get(i),
                new Scalar.Cast(to.get(i), false),
                Collections.singletonList(null),
                new Parameters(List.of()),
                types.source());
        column = call(rexBuilder, cast, List.of(column), SqlParserPos.ZERO);
      }
      columns.add(column);
    }
    return LogicalProject.create(input, List.of(), columns, row, Set.of());
  }
}
