package dev.basalt.tests.fuzz;

import java.util.List;
import java.util.Map;

/** Generates calls of aggregate functions, over a group or a window. */
final class Aggregates {
  private static final List<Template> AGGREGATES = Template.read("aggregates.txt");

  private final Generator generator;

  Aggregates(Generator generator) {
    this.generator = generator;
  }

  /** It never reads outer columns alone, which would make it the outer query's aggregate. */
  Sql call(Type type, Scope rows) {
    if (rows.isNested() && type.compares() && generator.dice.chance(12)) {
      Sql link =
          generator.expressions.link(
              rows.values(), Expressions.outerColumns(rows), generator.dice.oneOf("<", ">=", "<>"));
      return Sql.of(
              "max(CASE WHEN $1 THEN $2 END)",
              Sql.of("$1", link),
              generator.expressions.leaf(type, rows))
          .covering(Feature.AGGREGATE)
          .typed(type);
    }
    Scope arguments =
        rows.uncorrelated()
            .withSubqueries(generator.dice.chance(30) ? Feature.SUBQUERY_IN_AGGREGATE : null);
    return fill(
        generator.dice.weighted(fitting(type), Template::weight), type, arguments, Sql.NOTHING);
  }

  Sql over(Sql window, Type type, Scope arguments) {
    List<Template> templates =
        fitting(type).stream().filter(template -> !template.basalt().contains("ORDER BY")).toList();
    return fill(generator.dice.weighted(templates, Template::weight), type, arguments, window)
        .covering(Feature.AGGREGATE_WINDOW);
  }

  private static List<Template> fitting(Type type) {
    return AGGREGATES.stream().filter(template -> template.gives(type)).toList();
  }

  private Sql fill(Template template, Type type, Scope arguments, Sql window) {
    int depth = generator.dice.chance(30) ? 1 : 0;
    return generator.expressions.fill(
        template,
        type,
        arguments,
        depth,
        Map.of("@tail", () -> Sql.of("$1$2", filter(arguments), window)));
  }

  private Sql filter(Scope arguments) {
    return generator.dice.chance(15)
        ? Sql.of(" FILTER (WHERE $1)", generator.expressions.of(Type.BOOLEAN, arguments, 1))
            .covering(Feature.FILTER)
            .optional()
        : Sql.NOTHING;
  }
}
