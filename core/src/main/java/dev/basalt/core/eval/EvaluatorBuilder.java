package dev.basalt.core.eval;

import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.LongVector;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns an expression into a tree of evaluators. */
final class EvaluatorBuilder implements Expr.Visitor<Evaluator> {
  private final List<Column> layout;
  private final boolean useDictionaries;

  EvaluatorBuilder(List<Column> layout, boolean useDictionaries) {
    this.layout = layout;
    this.useDictionaries = useDictionaries;
  }

  Evaluator build(Expr expr) {
    if (useDictionaries && !(expr instanceof Column)) {
      Set<Column> columns = Exprs.columns(expr);
      if (columns.size() == 1) {
        Column column = columns.iterator().next();
        if (column.type().layout() == TypeKind.Layout.BYTES && Functions.isDeterministic(expr)) {
          return new DictionaryEvaluator(
              position(column),
              expr.type(),
              expr.accept(new EvaluatorBuilder(List.of(column), false)));
        }
      }
    }
    return expr.accept(this);
  }

  private List<Evaluator> buildAll(List<Expr> exprs) {
    List<Evaluator> evaluators = new ArrayList<>();
    exprs.forEach(expr -> evaluators.add(build(expr)));
    return evaluators;
  }

  private int position(Column column) {
    int position = layout.indexOf(column);
    if (position < 0) {
      throw new IllegalArgumentException(column + " is not one of " + layout);
    }
    return position;
  }

  @Override
  public Evaluator column(Column column) {
    int position = position(column);
    return rows -> rows.column(position);
  }

  @Override
  public Evaluator literal(Literal literal) {
    return new LiteralEvaluator(literal);
  }

  @Override
  public Evaluator parameter(Expr.Parameter parameter) {
    throw new IllegalArgumentException("Parameter " + parameter.index() + " has no value");
  }

  @Override
  public Evaluator call(Expr.Call call) {
    List<Expr> folded = call.operands().stream().map(EvaluatorBuilder::foldIfNested).toList();
    if (!folded.equals(call.operands())) {
      return build(Evaluator.folded(call.withOperands(folded)));
    }
    Kernel kernel = Functions.kernel(call);
    if (call.operands().stream().anyMatch(RowByRowEvaluator::isLargeConstant)) {
      return new RowByRowEvaluator(call, kernel, this::build);
    }
    List<Expr> operands =
        kernel instanceof Kernel.BytesToLong ? call.operands().subList(0, 1) : call.operands();
    return new KernelEvaluator(kernel, buildAll(operands), call);
  }

  /** With the optimiser off too, a constant list must not be built for every row. */
  private static Expr foldIfNested(Expr operand) {
    return operand.type().isNested() && Exprs.columns(operand).isEmpty()
        ? Exprs.rewrite(operand, Evaluator::folded)
        : operand;
  }

  @Override
  public Evaluator cast(Expr.Cast cast) {
    Kernel kernel = Casts.kernel(cast.operand().type(), cast.type(), cast.orNull(), ZoneOffset.UTC);
    return new KernelEvaluator(kernel, buildAll(cast.operands()), cast);
  }

  @Override
  public Evaluator compare(Expr.Compare compare) {
    return new ComparisonEvaluator(
        compare.comparison(), build(compare.left()), build(compare.right()));
  }

  @Override
  public Evaluator and(Expr.And and) {
    return new LogicEvaluator(buildAll(and.operands()), 0);
  }

  @Override
  public Evaluator or(Expr.Or or) {
    return new LogicEvaluator(buildAll(or.operands()), 1);
  }

  @Override
  public Evaluator not(Expr.Not not) {
    Kernel.LongToLong negate = value -> value ^ 1;
    return new KernelEvaluator(negate, buildAll(not.operands()), not);
  }

  @Override
  public Evaluator isNull(Expr.IsNull isNull) {
    Kernel.OnBatches test =
        (arguments, count, result) -> {
          result.reset(count);
          long[] truths = ((LongVector) result).values();
          for (int row = 0; row < count; row++) {
            truths[row] = arguments[0].isNull(row) ? 1 : 0;
          }
        };
    return new KernelEvaluator(test, buildAll(isNull.operands()), isNull);
  }

  @Override
  public Evaluator caseWhen(Expr.Case caseWhen) {
    return BranchEvaluator.caseWhen(
        buildAll(caseWhen.conditions()),
        buildAll(caseWhen.results()),
        build(caseWhen.otherwise()),
        caseWhen.type());
  }

  @Override
  public Evaluator coalesce(Expr.Coalesce coalesce) {
    return BranchEvaluator.coalesce(buildAll(coalesce.operands()), coalesce.type());
  }

  @Override
  public Evaluator inList(Expr.InList inList) {
    return new InListEvaluator(build(inList.operand()), inList.operand().type(), inList.values());
  }
}
