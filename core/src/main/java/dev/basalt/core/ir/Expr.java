package dev.basalt.core.ir;

import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * A typed scalar expression. Every cast is explicit: operands already have the types that their
 * operation needs.
 */
public sealed interface Expr
    permits Column,
        Literal,
        Expr.Parameter,
        Expr.Call,
        Expr.Cast,
        Expr.Compare,
        Expr.And,
        Expr.Or,
        Expr.Not,
        Expr.IsNull,
        Expr.Case,
        Expr.Coalesce,
        Expr.InList {
  DataType type();

  List<Expr> operands();

  Expr withOperands(List<Expr> operands);

  <R> R accept(Visitor<R> visitor);

  /** Has no defaults, so that a new expression fails to compile wherever it is not handled. */
  interface Visitor<R> {
    R column(Column column);

    R literal(Literal literal);

    R parameter(Parameter parameter);

    R call(Call call);

    R cast(Cast cast);

    R compare(Compare compare);

    R and(And and);

    R or(Or or);

    R not(Not not);

    R isNull(IsNull isNull);

    R caseWhen(Case caseWhen);

    R coalesce(Coalesce coalesce);

    R inList(InList inList);
  }

  /** A prepared statement's {@code ?}, numbered from 0. */
  record Parameter(int index, DataType type) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return this;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.parameter(this);
    }
  }

  /** A call of a declared scalar function, arithmetic included. */
  record Call(String function, List<Expr> operands, DataType type) implements Expr {
    public Call {
      operands = List.copyOf(operands);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Call(function, operands, type);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** A conversion. With {@code orNull}, a value that cannot be converted gives NULL. */
  record Cast(Expr operand, DataType type, boolean orNull) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Cast(operands.get(0), type, orNull);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cast(this);
    }
  }

  /** A comparison of operands that are {@linkplain Exprs#comparable held alike}. */
  record Compare(Comparison comparison, Expr left, Expr right) implements Expr {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Compare(comparison, operands.get(0), operands.get(1));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.compare(this);
    }
  }

  /** A conjunction. An operand raises no error for a row on which an earlier one is false. */
  record And(List<Expr> operands) implements Expr {
    public And {
      operands = List.copyOf(operands);
    }

    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new And(operands);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.and(this);
    }
  }

  /** A disjunction. An operand raises no error for a row on which an earlier one is true. */
  record Or(List<Expr> operands) implements Expr {
    public Or {
      operands = List.copyOf(operands);
    }

    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Or(operands);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.or(this);
    }
  }

  /** Negation; NULL stays NULL. */
  record Not(Expr operand) implements Expr {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Not(operands.get(0));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** SQL's IS NULL. */
  record IsNull(Expr operand) implements Expr {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new IsNull(operands.get(0));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.isNull(this);
    }
  }

  /** The result beside the first true condition. Other results raise no error for that row. */
  record Case(List<Expr> conditions, List<Expr> results, Expr otherwise) implements Expr {
    public Case {
      conditions = List.copyOf(conditions);
      results = List.copyOf(results);
    }

    @Override
    public DataType type() {
      return otherwise.type();
    }

    @Override
    public List<Expr> operands() {
      List<Expr> operands = new ArrayList<>(conditions);
      operands.addAll(results);
      operands.add(otherwise);
      return operands;
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      int count = conditions.size();
      return new Case(
          operands.subList(0, count), operands.subList(count, 2 * count), operands.get(2 * count));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.caseWhen(this);
    }
  }

  /** The first operand that is not NULL. Later ones raise no error for that row. */
  record Coalesce(List<Expr> operands) implements Expr {
    public Coalesce {
      operands = List.copyOf(operands);
    }

    @Override
    public DataType type() {
      return operands.get(0).type();
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Coalesce(operands);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.coalesce(this);
    }
  }

  /** SQL's three-valued IN over constants of the operand's type. They do not count as operands. */
  record InList(Expr operand, List<Literal> values) implements Expr {
    public InList {
      values = List.copyOf(values);
    }

    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new InList(operands.get(0), values);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.inList(this);
    }
  }
}
