package dev.basalt.runtime.cpu.codegen;

import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the statements that compute an expression for the loop's current row. */
final class ExpressionEmitter implements Expr.Visitor<Scalar> {
  private static final List<Class<? extends Kernel>> KERNEL_SHAPES =
      List.of(
          Kernel.LongToLong.class,
          Kernel.LongsToLong.class,
          Kernel.DoubleToDouble.class,
          Kernel.DoublesToDouble.class,
          Kernel.LongToDouble.class,
          Kernel.DoubleToLong.class);

  private final LoopWriter out;

  // What has been computed in this block or an enclosing one.
  private final Map<Expr, Scalar> known;

  private ExpressionEmitter(LoopWriter out, Map<Expr, Scalar> known) {
    this.out = out;
    this.known = known;
  }

  /** Starts a loop over the inputs, of which only the flagged ones may hold NULLs. */
  ExpressionEmitter(LoopWriter out, List<Expr> inputs, BitSet nullable) {
    this(out, new HashMap<>());
    for (int i = 0; i < inputs.size(); i++) {
      DataType type = inputs.get(i).type();
      String vector = "((" + vectorClass(type).getSimpleName() + ") inputs[" + i + "])";
      String values = out.hoist(javaType(type) + "[]", "column", vector + ".values()");
      String isNull =
          nullable.get(i)
              ? out.hoist("boolean[]", "nulls", vector + ".nullsOfAllRows()") + "[row]"
              : Scalar.NEVER;
      known.put(inputs.get(i), new Scalar(values + "[row]", isNull));
    }
  }

  static String javaType(DataType type) {
    return type.isFloating() ? "double" : "long";
  }

  private static String zero(DataType type) {
    return type.isFloating() ? "0.0" : "0L";
  }

  static Class<?> vectorClass(DataType type) {
    return type.isFloating() ? DoubleVector.class : LongVector.class;
  }

  Scalar emit(Expr expr) {
    Scalar scalar = known.get(expr);
    if (scalar == null) {
      scalar = expr.accept(this);
      known.put(expr, scalar);
    }
    return scalar;
  }

  private List<Scalar> emitAll(List<Expr> exprs) {
    return exprs.stream().map(this::emit).toList();
  }

  private ExpressionEmitter openBlock(String header) {
    out.open(header);
    return new ExpressionEmitter(out, new HashMap<>(known));
  }

  private Scalar define(DataType type, String stem, String value, String isNull) {
    String flag = isNull.equals(Scalar.NEVER) ? isNull : out.declare("boolean", "isNull", isNull);
    return new Scalar(out.declare(javaType(type), stem, value), flag);
  }

  @Override
  public Scalar column(Column column) {
    throw new IllegalArgumentException(column + " is not an input of the loop");
  }

  @Override
  public Scalar parameter(Expr.Parameter parameter) {
    throw new IllegalArgumentException("Parameter " + parameter.index() + " has no value");
  }

  @Override
  public Scalar literal(Literal literal) {
    if (literal.value() == null) {
      // Not the constant true: Janino miscompiles some conditionals whose test is a constant.
      return new Scalar(zero(literal.type()), out.hoist("boolean", "alwaysNull", "count >= 0"));
    }
    Vector value = Values.single(literal.type(), literal.value());
    return new Scalar(
        value instanceof LongVector longs
            ? out.constant(longs.get(0))
            : out.constant(((DoubleVector) value).get(0)),
        Scalar.NEVER);
  }

  @Override
  public Scalar call(Expr.Call call) {
    return applyKernel(call);
  }

  @Override
  public Scalar cast(Expr.Cast cast) {
    return applyKernel(cast);
  }

  private Scalar applyKernel(Expr expr) {
    Kernel kernel = Fusion.narrowKernel(expr);
    List<Scalar> arguments = emitAll(expr.operands());
    if (kernel instanceof Kernel.Identity) {
      return arguments.get(0);
    }
    Class<? extends Kernel> shape =
        KERNEL_SHAPES.stream().filter(type -> type.isInstance(kernel)).findFirst().orElseThrow();
    // A kernel with fewer parameters than the call has the remaining constants built in.
    int arity =
        kernel instanceof Kernel.LongsToLong || kernel instanceof Kernel.DoublesToDouble ? 2 : 1;
    String call =
        out.helper(shape, expr instanceof Expr.Cast ? "cast" : "function", kernel)
            + arguments.stream()
                .limit(arity)
                .map(Scalar::value)
                .collect(Collectors.joining(", ", ".apply(", ")"));
    Scalar result = new Scalar(call, Scalar.anyNull(arguments));
    return define(expr.type(), "value", result.orElse(zero(expr.type())), result.isNull());
  }

  @Override
  public Scalar compare(Expr.Compare compare) {
    Scalar left = emit(compare.left());
    Scalar right = emit(compare.right());
    String holds =
        holds(
            compare.comparison(),
            ordered(left, compare.left().type()),
            ordered(right, compare.right().type()));
    String eitherNull = Scalar.anyNull(List.of(left, right));
    if (!compare.comparison().isNullSafe()) {
      return define(DataType.BOOLEAN, "holds", holds, eitherNull);
    }
    String operator = compare.comparison() == Comparison.DISTINCT ? " != " : " == ";
    String byNulls = "(" + left.isNull() + operator + right.isNull() + " ? 1L : 0L)";
    return define(
        DataType.BOOLEAN, "holds", new Scalar(holds, eitherNull).orElse(byNulls), Scalar.NEVER);
  }

  private static String ordered(Scalar scalar, DataType type) {
    return type.isFloating() ? "DoubleVector.orderedBits(" + scalar.value() + ")" : scalar.value();
  }

  private static String holds(Comparison comparison, String left, String right) {
    return switch (comparison) {
      case NOT_EQUAL, DISTINCT -> "Truth.differ(" + left + ", " + right + ")";
      case LESS -> "Truth.less(" + left + ", " + right + ")";
      case GREATER -> holds(Comparison.LESS, right, left);
      case EQUAL, NOT_DISTINCT, LESS_OR_EQUAL, GREATER_OR_EQUAL ->
          "(" + holds(comparison.negated(), left, right) + " ^ 1L)";
    };
  }

  @Override
  public Scalar and(Expr.And and) {
    return connect(and.operands(), "all", "1L", " &= ");
  }

  @Override
  public Scalar or(Expr.Or or) {
    return connect(or.operands(), "any", "0L", " |= ");
  }

  private Scalar connect(List<Expr> operands, String stem, String undecided, String combine) {
    String result = out.declare("long", stem, undecided);
    String sawNull = out.declare("boolean", "sawNull", "false");
    boolean mayBeNull = false;
    for (Expr operand : operands) {
      // Branches mispredict, so only an operand that could fail is put behind one.
      boolean guarded = Functions.canFail(operand);
      Scalar truth =
          (guarded ? openBlock("if (" + result + " == " + undecided + ")") : this).emit(operand);
      out.line(result + combine + truth.orElse(undecided) + ";");
      if (truth.mayBeNull()) {
        out.line(sawNull + " |= " + truth.isNull() + ";");
        mayBeNull = true;
      }
      if (guarded) {
        out.close("");
      }
    }
    return new Scalar(
        result,
        mayBeNull
            ? out.declare("boolean", "isNull", sawNull + " & " + result + " == " + undecided)
            : Scalar.NEVER);
  }

  @Override
  public Scalar not(Expr.Not not) {
    Scalar operand = emit(not.operand());
    return new Scalar("(" + operand.value() + " ^ 1L)", operand.isNull());
  }

  @Override
  public Scalar isNull(Expr.IsNull isNull) {
    String truth = new Scalar("0L", emit(isNull.operand()).isNull()).orElse("1L");
    return define(DataType.BOOLEAN, "absent", truth, Scalar.NEVER);
  }

  @Override
  public Scalar caseWhen(Expr.Case caseWhen) {
    Scalar chosen = define(caseWhen.type(), "chosen", "0", "true");
    ExpressionEmitter branches = openBlock("do");
    boolean mayBeNull = false;
    for (int i = 0; i < caseWhen.conditions().size(); i++) {
      Scalar condition = branches.emit(caseWhen.conditions().get(i));
      Scalar result =
          branches
              .openBlock("if (" + condition.orElse("0L") + " != 0L)")
              .emit(caseWhen.results().get(i));
      mayBeNull |= assign(chosen, result);
      out.line("break;");
      out.close("");
    }
    mayBeNull |= assign(chosen, branches.emit(caseWhen.otherwise()));
    out.close(" while (false);");
    return mayBeNull ? chosen : new Scalar(chosen.value(), Scalar.NEVER);
  }

  @Override
  public Scalar coalesce(Expr.Coalesce coalesce) {
    Scalar chosen = define(coalesce.type(), "chosen", "0", "true");
    boolean mayBeNull = true;
    for (Expr operand : coalesce.operands()) {
      mayBeNull &= assign(chosen, openBlock("if (" + chosen.isNull() + ")").emit(operand));
      out.close("");
    }
    return mayBeNull ? chosen : new Scalar(chosen.value(), Scalar.NEVER);
  }

  /** Returns whether the value may be NULL. */
  private boolean assign(Scalar variables, Scalar value) {
    out.line(variables.value() + " = " + value.value() + ";");
    out.line(variables.isNull() + " = " + value.isNull() + ";");
    return value.mayBeNull();
  }

  @Override
  public Scalar inList(Expr.InList inList) {
    List<Expr> equalities = new ArrayList<>();
    inList
        .values()
        .forEach(
            value -> equalities.add(new Expr.Compare(Comparison.EQUAL, inList.operand(), value)));
    emit(inList.operand());
    return emit(Exprs.or(equalities));
  }
}
