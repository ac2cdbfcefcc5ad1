package dev.basalt.core.ir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlanJsonTest {
  private final IdSource ids = new IdSource();
  private final Column reached = ids.column("reached", DataType.BIGINT);

  private Plan valuesOf(Expr value) {
    Column column = ids.column("v", value.type());
    return new Plan(
        new Constants(ids.nextId(), List.of(column), List.of(List.of(value))),
        List.of(new Plan.Output("v", column, true)),
        List.of());
  }

  static Stream<Literal> literals() {
    DataType point =
        DataType.struct(
            List.of(
                new DataType.Field("x", DataType.DOUBLE),
                new DataType.Field("tags", DataType.list(DataType.VARCHAR))));
    return Stream.of(
        Literal.nullOf(DataType.NULL),
        Literal.nullOf(point),
        Literal.FALSE,
        new Literal(DataType.TINYINT, -128L),
        Literal.bigint(Long.MIN_VALUE),
        new Literal(DataType.DOUBLE, Double.NaN),
        new Literal(DataType.DOUBLE, -0.0),
        new Literal(DataType.DOUBLE, Double.NEGATIVE_INFINITY),
        new Literal(DataType.DOUBLE, Double.MIN_VALUE),
        new Literal(DataType.REAL, (double) 0.1f),
        new Literal(DataType.decimal(38, 2), new BigDecimal("-" + "9".repeat(36) + ".90")),
        new Literal(DataType.decimal(38, 38), BigDecimal.ONE.movePointLeft(38)),
        Literal.text("\"\\\0\n😀"),
        new Literal(DataType.DATE, LocalDate.of(-44, 3, 15)),
        new Literal(DataType.TIMESTAMP, LocalDateTime.of(12020, 1, 2, 0, 0, 0, 1000)),
        new Literal(DataType.INTERVAL, new Interval(-1, 2, Long.MAX_VALUE)),
        new Literal(
            DataType.list(point),
            Arrays.asList(null, Arrays.asList(Double.NaN, Arrays.asList("a", null)))));
  }

  @ParameterizedTest
  @MethodSource("literals")
  void keepsEveryLiteral(Literal literal) {
    Plan plan = valuesOf(literal);
    assertThat(PlanJson.read(PlanJson.write(plan))).isEqualTo(plan);
  }

  @Test
  void keepsEveryKindOfNodeAndExpression() {
    Column a = ids.column("A", DataType.BIGINT);
    Column n = ids.column("n", DataType.BIGINT);
    Column read = ids.column("read", DataType.BIGINT);
    Column filed = ids.column("filed", DataType.BIGINT);
    Column both = ids.column("both", DataType.BIGINT);
    Column count = ids.column("count", DataType.BIGINT);
    Column mark = ids.column("mark", DataType.BOOLEAN);
    Expr parameter = new Expr.Parameter(0, DataType.BIGINT);
    Expr one = Literal.bigint(1);
    Expr predicate =
        new Expr.And(
            List.of(
                new Expr.Not(new Expr.IsNull(new Expr.Cast(a, DataType.DATE, true))),
                new Expr.Or(
                    List.of(new Expr.InList(a, List.of(Literal.bigint(2))), Literal.TRUE))));
    Expr value =
        new Expr.Case(
            List.of(mark),
            List.of(new Expr.Call("+", List.of(both, one), DataType.BIGINT)),
            new Expr.Coalesce(List.of(both, parameter)));
    PlanNode scan =
        new Scan(100, new QualifiedName("Sales", "T"), List.of(Scan.ROW_ID), List.of(a));
    FileSource files =
        new FileSource(
            FileKind.CSV,
            List.of("a.csv", "b/*.csv"),
            List.of(new FileSource.Option("header", Literal.TRUE)));
    PlanNode union =
        new UnionAll(
            101,
            List.of(
                new Series(102, one, parameter, one, n),
                new SharedScan(103, 110, List.of(reached), List.of(read)),
                new FileScan(99, files, List.of(2), List.of(filed))),
            List.of(List.of(n), List.of(read), List.of(filed)),
            List.of(both));
    Join.Mark test = new Join.Mark(mark, new Expr.Compare(Comparison.DISTINCT, both, one));
    PlanNode row = new Constants(104, List.of(), List.of(List.of()));
    PlanNode join = new Join(105, Join.Kind.MARK, union, row, Literal.TRUE, test, Join.Side.LEFT);
    Aggregate.Measure measure = new Aggregate.Measure(count, "count", List.of(value), true, mark);
    PlanNode groups = new Aggregate(106, join, List.of(both), List.of(measure));
    PlanNode sort = new Sort(107, groups, List.of(new Sort.Key(count, true, false)));
    PlanNode body =
        new Project(109, new Limit(108, sort, one, parameter), List.of(both), List.of(both));
    Plan plan =
        new Plan(
            new With(110, "w", recursion(new Filter(111, scan, predicate)), body),
            List.of(new Plan.Output("Both", both, false)),
            List.of(DataType.BIGINT));

    String json = PlanJson.write(plan);
    Plan copy = PlanJson.read(json);

    assertThat(copy).isEqualTo(plan).hasToString(plan.toString());
    Stream.of(PlanNode.class, Expr.class)
        .flatMap(type -> Arrays.stream(type.getPermittedSubclasses()))
        .forEach(type -> assertThat(json).contains("\"@\":\"" + type.getSimpleName() + "\""));
  }

  private PlanNode recursion(PlanNode anchor) {
    Column previous = ids.column("previous", DataType.BIGINT);
    Column element = ids.column("element", DataType.BIGINT);
    Column count = ids.column("count", DataType.BIGINT);
    PlanNode elements =
        new Unnest(
            121,
            new PreviousRows(122, 120, List.of(previous)),
            List.of(Literal.nullOf(DataType.list(DataType.BIGINT))),
            List.of(element),
            ids.column("position", DataType.BIGINT));
    Frame frame =
        new Frame(
            Frame.Unit.ROWS,
            new Frame.Bound(Frame.Edge.PRECEDING, Literal.bigint(1)),
            new Frame.Bound(Frame.Edge.CURRENT_ROW, null),
            Frame.Exclusion.TIES);
    Aggregate.Measure measure =
        new Aggregate.Measure(count, "count", List.of(), false, Literal.TRUE);
    PlanNode step =
        new Window(
            123,
            elements,
            List.of(previous),
            List.of(new Sort.Key(element, false, true)),
            List.of(new Window.Call(measure, false, frame)));
    return new Recursion(
        120, "r", anchor, step, anchor.outputs(), List.of(count), List.of(reached), true);
  }

  private static void assertRefused(String json, ErrorCode code, String message) {
    assertThatThrownBy(() -> PlanJson.read(json))
        .isInstanceOfSatisfying(BasaltException.class, e -> assertThat(e.code()).isEqualTo(code))
        .hasMessageContaining(message);
  }

  @Test
  void saysWhereADocumentIsWrong() {
    String good = PlanJson.write(valuesOf(new Literal(DataType.TINYINT, 77L)));
    ErrorCode invalid = ErrorCode.INVALID_TEXT_REPRESENTATION;
    assertRefused("", invalid, "$.version");
    assertRefused("{\n\"version\" 1", invalid, "line 2");
    assertRefused(good + good, invalid, "not JSON");
    assertRefused(
        good.replace("Constants", "java.io.File"), invalid, "$.plan.root.@: expected one");
    assertRefused(good.replace("\"rows\"", "\"lines\""), invalid, "Constants has no such field");
    assertRefused(good.replace("77", "\"77\""), invalid, "$.plan.root.rows[0][0].value");
    assertRefused(good.replace("77", "777"), invalid, "TINYINT literal of 777");
    assertRefused(good.replace("TINYINT", "DECIMAL"), invalid, "DECIMAL(0,0) is not a type");
    assertRefused(good.replace("TINYINT", "LIST"), invalid, "one element type");
    assertRefused(good.replace(",\"nullable\":true", ""), invalid, "nullable: expected true or");
  }

  @Test
  void refusesANewerVersionAndEndlessNesting() {
    assertRefused("{\"version\":2,\"plan\":7}", ErrorCode.NOT_SUPPORTED, "version 2");
    assertRefused("[".repeat(100_000), ErrorCode.STATEMENT_TOO_COMPLEX, "nests");
  }
}
