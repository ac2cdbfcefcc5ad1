package dev.basalt.planner.calcite;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.rules.FilterJoinRule.FilterIntoJoinRule.FilterIntoJoinRuleConfig;
import org.apache.calcite.rel.rules.FilterMergeRule;
import org.apache.calcite.rel.rules.ProjectMergeRule;
import org.apache.calcite.rel.rules.UnionMergeRule;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelBuilderFactory;

/**
 * Calcite's rules that tidy a query block before translation. They cannot see inside our operators,
 * so each is held to the cases where that does not matter; the IR's optimiser takes the rest.
 */
final class CalciteRules {
  // Hep's time grows faster than the tree does.
  private static final int MOST_NODES = 40;

  private static final RelBuilderFactory BUILDERS =
      RelBuilder.proto(literal(RelBuilder.Config.DEFAULT));

  private static final HepProgram PROGRAM =
      HepProgram.builder()
          .addRuleCollection(
              List.of(
                  UnionMergeRule.Config.DEFAULT.withRelBuilderFactory(BUILDERS).toRule(),
                  FilterMergeRule.Config.DEFAULT.withRelBuilderFactory(BUILDERS).toRule(),
                  mergeProjects(),
                  pushFiltersIntoJoins()))
          .build();

  private CalciteRules() {}

  /** Has a builder make what it is asked for, and simplify nothing. */
  static RelBuilder.Config literal(RelBuilder.Config config) {
    return config.withSimplify(false).withSimplifyValues(false).withBloat(-1);
  }

  static RelNode apply(RelNode root) {
    List<RelNode> nodes = new ArrayList<>(List.of(root));
    for (int i = 0; i < nodes.size() && nodes.size() <= MOST_NODES; i++) {
      nodes.addAll(nodes.get(i).getInputs());
    }
    if (nodes.size() > MOST_NODES || nodes.stream().allMatch(node -> node.getInputs().size() < 2)) {
      return root;
    }
    HepPlanner planner = new HepPlanner(PROGRAM);
    planner.setRoot(root);
    return planner.findBestExp();
  }

  /** Only over a projection that computes nothing, so that nothing is computed twice. */
  private static RelOptRule mergeProjects() {
    return ProjectMergeRule.Config.DEFAULT
        .withRelBuilderFactory(BUILDERS)
        .withOperandSupplier(
            top ->
                top.operand(LogicalProject.class)
                    .oneInput(
                        bottom ->
                            bottom
                                .operand(LogicalProject.class)
                                .predicate(
                                    project ->
                                        project.getProjects().stream()
                                            .allMatch(RexInputRef.class::isInstance))
                                .anyInputs()))
        .toRule();
  }

  private static RelOptRule pushFiltersIntoJoins() {
    return FilterIntoJoinRuleConfig.SMART_FALSE
        .withRelBuilderFactory(BUILDERS)
        .withOperandSupplier(
            top ->
                top.operand(LogicalFilter.class)
                    .predicate(filter -> movesFreely(filter.getCondition()))
                    .oneInput(
                        bottom ->
                            bottom
                                .operand(LogicalJoin.class)
                                .predicate(join -> movesFreely(join.getCondition()))
                                .anyInputs()))
        .toRule();
  }

  /**
   * Whether it may be evaluated on other rows, or more often, and holds no subquery or outer value.
   */
  private static boolean movesFreely(RexNode rex) {
    if (!(rex instanceof RexCall call)) {
      return true;
    }
    if (call.getOperator() instanceof ScalarOperator scalar) {
      Expr expr = scalar.template(CoreType.ofAll(call.getOperands())).expr();
      if (Functions.canFail(expr) || !Functions.isDeterministic(expr)) {
        return false;
      }
    } else if (call.getKind() != SqlKind.AND) {
      return false;
    }
    return call.getOperands().stream().allMatch(CalciteRules::movesFreely);
  }
}
