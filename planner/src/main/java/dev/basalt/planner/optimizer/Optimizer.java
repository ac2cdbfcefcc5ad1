package dev.basalt.planner.optimizer;

import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.check.PlanCheckers;
import dev.basalt.core.ir.check.PlanCheckers.Stage;
import dev.basalt.core.ir.print.PlanPrinter;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.estimate.Estimator;
import dev.basalt.planner.optimizer.estimate.TableEstimates;
import dev.basalt.planner.optimizer.join.ChooseBuildSides;
import dev.basalt.planner.optimizer.join.CompareWithExtremes;
import dev.basalt.planner.optimizer.join.HashAlternatives;
import dev.basalt.planner.optimizer.join.OrderJoins;
import dev.basalt.planner.optimizer.predicate.GuardJoinKeys;
import dev.basalt.planner.optimizer.predicate.ImpliedFilters;
import dev.basalt.planner.optimizer.predicate.MarkToSemi;
import dev.basalt.planner.optimizer.predicate.OuterToInner;
import dev.basalt.planner.optimizer.predicate.PushPredicates;
import dev.basalt.planner.optimizer.predicate.SharedFilters;
import dev.basalt.planner.optimizer.predicate.SingleToLeft;
import dev.basalt.planner.optimizer.predicate.TransitiveFilters;
import dev.basalt.planner.optimizer.shape.InlineWith;
import dev.basalt.planner.optimizer.shape.LiftProjections;
import dev.basalt.planner.optimizer.shape.MergeMeasures;
import dev.basalt.planner.optimizer.shape.MergeProjections;
import dev.basalt.planner.optimizer.shape.PruneColumns;
import dev.basalt.planner.optimizer.shape.PushLimits;
import dev.basalt.planner.optimizer.shape.RemoveEmptyInputs;
import dev.basalt.planner.optimizer.simplify.DropNullChecks;
import dev.basalt.planner.optimizer.simplify.SimplifyExpressions;
import dev.basalt.planner.optimizer.subquery.Decorrelate;
import dev.basalt.planner.optimizer.subquery.GuardSubqueries;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;

/** Turns a bound plan into one that a runtime can run, by a fixed list of rewrites. */
public final class Optimizer {
  private static final String ALL = "all";
  private static final String DECORRELATION = "decorrelation";
  private static final boolean CHECK_EACH_STEP = Optimizer.class.desiredAssertionStatus();

  private interface Rewrite {
    Plan apply(Plan plan, Context context, TableEstimates tables);
  }

  private record Step(String name, boolean optional, Rewrite rewrite) {}

  private static final List<Step> STEPS =
      List.of(
          optional("simplify", SimplifyExpressions::apply),
          optional("inline_with", InlineWith::apply),
          // Before decorrelation, so that a subquery runs only for outer rows that pass the WHERE.
          optional("push_predicates", PushPredicates::apply),
          optional("mark_to_semi", MarkToSemi::apply),
          required("guard_subqueries", GuardSubqueries::apply),
          required(DECORRELATION, Decorrelate::apply),
          optional("single_to_left", SingleToLeft::apply),
          optional("outer_to_inner", OuterToInner::apply),
          optional("push_predicates", PushPredicates::apply),
          optional("drop_null_checks", DropNullChecks::apply),
          optional("empty_inputs", RemoveEmptyInputs::apply),
          optional("prune_columns", PruneColumns::apply),
          optional("inline_with", InlineWith::apply),
          optional("merge_projections", MergeProjections::apply),
          optional("merge_measures", MergeMeasures::apply),
          optional("shared_filters", SharedFilters::apply),
          optional("lift_projections", LiftProjections::apply),
          optional("implied_filters", ImpliedFilters::apply),
          optional("transitive_filters", TransitiveFilters::apply),
          optional("compare_with_extremes", CompareWithExtremes::apply),
          new Step("join_order", true, OrderJoins::apply),
          optional("hash_alternatives", HashAlternatives::apply),
          new Step(
              "build_side", true, (plan, context, tables) -> ChooseBuildSides.apply(plan, tables)),
          required("guard_join_keys", GuardJoinKeys::apply),
          optional("push_limits", PushLimits::apply),
          optional("merge_projections", MergeProjections::apply),
          optional("prune_columns", PruneColumns::apply));

  private Optimizer() {}

  private static Step optional(String name, BiFunction<Plan, Context, Plan> rewrite) {
    return new Step(name, true, (plan, context, tables) -> rewrite.apply(plan, context));
  }

  private static Step required(String name, BiFunction<Plan, Context, Plan> rewrite) {
    return new Step(name, false, optional(name, rewrite).rewrite());
  }

  /** The names that {@code disabled} may hold, besides "all". */
  public static List<String> ruleNames() {
    return STEPS.stream().filter(Step::optional).map(Step::name).distinct().toList();
  }

  /** The ids must be the source that numbered the plan. */
  public static Plan optimize(
      Plan plan,
      IdSource ids,
      CatalogSnapshot catalog,
      Set<String> disabled,
      Cancellation cancellation) {
    Stage stage = Stage.BOUND;
    PlanCheckers.check(plan, stage, "binding");
    Context context = new Context(ids, catalog, cancellation);
    TableEstimates tables = new TableEstimates(context);
    Plan result = plan;
    for (Step step : STEPS) {
      if (step.optional && (disabled.contains(ALL) || disabled.contains(step.name))) {
        continue;
      }
      cancellation.check();
      result = step.rewrite.apply(result, context, tables);
      stage = step.name.equals(DECORRELATION) ? Stage.DECORRELATED : stage;
      if (CHECK_EACH_STEP) {
        PlanCheckers.check(result, stage, "the rewrite " + step.name);
      }
    }
    if (!CHECK_EACH_STEP) {
      PlanCheckers.check(result, stage, "optimisation (java -ea names the rewrite)");
    }
    return result;
  }

  /** The plan as an indented tree, with the rows expected of each node. */
  public static String explain(Plan plan, CatalogSnapshot catalog) {
    Context context = new Context(new IdSource(), catalog, new Cancellation());
    Estimator estimator = new Estimator(plan.root(), new TableEstimates(context));
    return PlanPrinter.print(plan, node -> describe(estimator.of(node).rows()));
  }

  private static String describe(double rows) {
    String format = rows < 1.5 ? "~1 row" : rows < 1e15 ? "~%,.0f rows" : "~%.1e rows";
    return String.format(Locale.ROOT, format, rows);
  }
}
