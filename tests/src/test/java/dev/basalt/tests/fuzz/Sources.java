package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Generates the items of a FROM clause, other than joins. */
final class Sources {
  private static final long MAX_ROWS = 4_000;

  private final Generator generator;
  private final Set<String> readCtes = new HashSet<>();

  Sources(Generator generator) {
    this.generator = generator;
  }

  Relation any(Scope scope) {
    Dice dice = generator.dice;
    if (!scope.ctes().isEmpty() && dice.chance(85)) {
      return cte(dice.pick(scope.ctes()));
    }
    if (generator.grows(18)) {
      return derived(generator.fields(4), scope);
    }
    return switch (dice.between(0, 90)) {
      case 0, 1 -> values(scope);
      case 2 -> series();
      case 3 -> unpivot(scope);
      case 4 -> pivot(scope);
      case 5 -> hop();
      default -> table(scope);
    };
  }

  Relation table(Scope scope) {
    List<Table> tables = generator.tables;
    int index = generator.dice.chance(3) ? 0 : generator.dice.between(1, tables.size() - 1);
    while (index > 1 && scope.rows() * tables.get(index).rows().size() > MAX_ROWS) {
      index--;
    }
    Table table = tables.get(index);
    String alias = generator.name("r");
    List<Sql> columns =
        table.columns().stream()
            .map(column -> new Field(column.name(), column.domain().type()).in(alias))
            .toList();
    return new Relation(
        Sql.of(table.name() + " " + alias), columns, List.of(columns.get(0)), table.rows().size());
  }

  Relation cte(Scope.Cte cte) {
    String alias = generator.name("r");
    Sql sql =
        Sql.of(cte.name() + " " + alias)
            .covering(readCtes.add(cte.name()) ? Feature.CTE : Feature.CTE_READ_TWICE);
    return Relation.of(sql, alias, cte.fields(), Relation.QUERY_ROWS);
  }

  Relation derived(List<Field> fields, Scope scope) {
    String alias = generator.name("r");
    Sql sql =
        Sql.of("($1) " + alias, generator.queries.of(fields, scope))
            .covering(Feature.DERIVED_TABLE);
    return Relation.of(sql, alias, fields, Relation.QUERY_ROWS);
  }

  /** Spreads a list, which may read the columns that the scope has. */
  Relation unnest(Scope scope) {
    String alias = generator.name("r");
    List<Field> fields = new ArrayList<>(List.of(generator.field(Type.INT)));
    boolean counts = generator.dice.chance(40);
    if (counts) {
      fields.add(generator.field(Type.INT));
    }
    Sql sql =
        Sql.of(
            "UNNEST($1) " + (counts ? "WITH ORDINALITY " : "") + alias + "($2)",
            generator.expressions.of(Type.LIST, scope, 1),
            names(fields));
    return Relation.of(sql.covering(Feature.UNNEST), alias, fields, 3);
  }

  private Relation values(Scope scope) {
    List<Field> fields = generator.fields(3);
    List<Sql> rows = new ArrayList<>();
    for (int count = generator.dice.between(1, 4); count > 0; count--) {
      List<Sql> cells =
          fields.stream()
              .map(
                  field ->
                      Sql.of("$1", generator.expressions.leaf(field.type(), scope))
                          .labelled(field.name()))
              .toList();
      rows.add(Sql.of("($1)", Sql.list(", ", cells)).optional());
    }
    String alias = generator.name("r");
    Sql sql = Sql.of("(VALUES $1) " + alias + "($2)", Sql.list(", ", rows), names(fields));
    return Relation.of(sql.covering(Feature.VALUES), alias, fields, rows.size());
  }

  private Relation series() {
    Field field = generator.field(Type.INT);
    String alias = generator.name("r");
    String bounds = generator.dice.oneOf("0, 5", "1, 12", "-3, 9, 2", "7, 0, -3", "2, 2");
    Sql sql = Sql.of("generate_series(%s) %s(%s)".formatted(bounds, alias, field.name()));
    List<Sql> columns = List.of(field.in(alias));
    return new Relation(sql.covering(Feature.SERIES), columns, columns, 8);
  }

  /** DuckDB has no such function, so there each row is joined to the windows that hold it. */
  private Relation hop() {
    Dice dice = generator.dice;
    boolean tumbles = dice.chance(40);
    int step = dice.between(1, 5);
    int length = tumbles ? step : dice.between(1, 9);
    int offset = dice.between(0, 6);
    String input = "(SELECT id - 4 AS v FROM " + generator.tables.get(2).name() + ")";
    String alias = generator.name("r");
    String call =
        tumbles
            ? "TUMBLE(%s, DESCRIPTOR(v), %d, %d) ".formatted(input, step, offset)
            : "HOP(%s, DESCRIPTOR(v), %d, %d, %d) ".formatted(input, step, length, offset);
    String join =
        "(SELECT v, s AS window_start, s + %d AS window_end FROM %s JOIN range(%d, 20, %d) g(s) ON v >= s AND v < s + %1$d) "
            .formatted(length, input, offset - 20 * step, step);
    List<Field> fields =
        List.of(
            new Field("v", Type.INT),
            new Field("window_start", Type.INT),
            new Field("window_end", Type.INT));
    return Relation.of(
        Sql.of(call + alias).inDuckDb(join + alias).covering(Feature.TUMBLE_OR_HOP),
        alias,
        fields,
        Relation.QUERY_ROWS);
  }

  private Relation unpivot(Scope scope) {
    Field kept = generator.field(generator.dice.type());
    Field value = generator.field(generator.dice.type());
    Field name = generator.field(Type.TEXT);
    Field first = generator.field(value.type());
    Field second = generator.field(value.type());
    String alias = generator.name("r");
    String text =
        "($1) UNPIVOT %s(%s FOR %s IN (%s AS 'a', %s AS 'b')) %s"
            .formatted(
                generator.dice.oneOf("", "INCLUDE NULLS "),
                value.name(),
                name.name(),
                first.name(),
                second.name(),
                alias);
    Sql input = generator.selects.plain(List.of(kept, first, second), scope.uncorrelated());
    return Relation.of(
        Sql.of(text, input).covering(Feature.UNPIVOT),
        alias,
        List.of(kept, name, value),
        Relation.QUERY_ROWS);
  }

  private Relation pivot(Scope scope) {
    Field kept = generator.field(generator.dice.type());
    Field value = generator.field(generator.dice.type());
    Field selector = generator.field(Type.INT);
    Field first = generator.field(value.type());
    Field second = generator.field(value.type());
    String alias = generator.name("r");
    String text =
        "($1) PIVOT (%s(%s) FOR %s IN (1 AS %s, 2 AS %s)) %s"
            .formatted(
                generator.dice.oneOf("min", "max"),
                value.name(),
                selector.name(),
                first.name(),
                second.name(),
                alias);
    Sql input = generator.selects.plain(List.of(kept, selector, value), scope.uncorrelated());
    return Relation.of(
        Sql.of(text, input).covering(Feature.PIVOT), alias, List.of(kept, first, second), 10);
  }

  static Sql names(List<Field> fields) {
    return Sql.list(", ", fields.stream().map(Field::mention).toList());
  }
}
