package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Generates calls of window functions. One that depends on the order of tied rows is used only
 * where the rows have a key to break the ties.
 */
final class Windows {
  private static final List<Template> FUNCTIONS = Template.read("windows.txt");
  private static final List<Type> MEASURABLE =
      List.of(Type.INT, Type.DECIMAL, Type.DOUBLE, Type.DATE, Type.TIMESTAMP);

  private final Generator generator;

  Windows(Generator generator) {
    this.generator = generator;
  }

  Sql call(Type type, Scope scope) {
    Dice dice = generator.dice;
    Scope inner = scope.withWindows(false).withSubqueries(null);
    boolean hasKey = !inner.key().isEmpty();
    List<Template> fitting =
        FUNCTIONS.stream()
            .filter(template -> template.gives(type))
            .filter(template -> hasKey || !template.holes().contains("@total"))
            .toList();
    if (fitting.isEmpty() || dice.chance(50)) {
      return generator.aggregates.over(
          Sql.of(" OVER ($1$2)", partition(inner), orderAndFrame(inner)), type, inner);
    }
    return generator.expressions.fill(
        dice.weighted(fitting, Template::weight),
        type,
        inner,
        0,
        Map.of(
            "@partition", () -> partition(inner),
            "@order", () -> order(inner, false),
            "@total", () -> order(inner, true),
            "@frame", () -> dice.chance(20) ? Sql.NOTHING : countedFrame(true)));
  }

  private Sql partition(Scope scope) {
    if (generator.dice.chance(40)) {
      return Sql.NOTHING;
    }
    List<Sql> keys = new ArrayList<>();
    for (int count = generator.dice.chance(20) ? 2 : 1; count > 0; count--) {
      keys.add(generator.expressions.key(scope).optional());
    }
    return Sql.of("PARTITION BY $1 ", Sql.list(", ", keys)).optional();
  }

  private Sql order(Scope scope, boolean isTotal) {
    List<Sql> keys = new ArrayList<>();
    for (int count = generator.dice.between(isTotal ? 0 : 1, 2); count > 0; count--) {
      keys.add(
          Sql.of("$1$2", generator.expressions.key(scope), generator.expressions.direction())
              .optional());
    }
    if (isTotal) {
      for (Sql key : scope.key()) {
        Sql fixed = key.is(Sql.Trait.COLUMN) ? Sql.of(key.forBasalt()) : key;
        keys.add(Sql.of("$1$2", fixed, generator.expressions.direction()));
      }
    }
    return Sql.of("ORDER BY $1", Sql.list(", ", keys));
  }

  private Sql orderAndFrame(Scope scope) {
    Dice dice = generator.dice;
    if (dice.chance(25)) {
      return dice.chance(50) ? Sql.NOTHING : order(scope, false);
    }
    List<Sql> measurable =
        scope.values().stream().filter(value -> MEASURABLE.contains(value.type())).toList();
    if (!measurable.isEmpty() && dice.chance(30)) {
      Sql key = dice.pick(measurable);
      Sql frame = frame("RANGE", offsets(Expressions.typeOf(key))).covering(Feature.RANGE_OFFSET);
      return Sql.of("ORDER BY $1$2$3", key, generator.expressions.direction(), frame);
    }
    boolean isTotal = !scope.key().isEmpty() && dice.chance(60);
    return Sql.of("$1$2", order(scope, isTotal), countedFrame(isTotal));
  }

  private static List<String> offsets(Type type) {
    return switch (type) {
      case INT -> List.of("0", "1", "2", "5");
      case DECIMAL, DOUBLE -> List.of("0", "0.5", "1", "2.5");
      default ->
          List.of(
              "INTERVAL '12 hours'", "INTERVAL '1 day'", "INTERVAL '2 days'", "INTERVAL '1 month'");
    };
  }

  private Sql countedFrame(boolean isTotal) {
    List<String> counts = List.of("0", "1", "2", "3", "20");
    if (isTotal && generator.dice.chance(75)) {
      return frame("ROWS", counts).covering(Feature.ROWS_FRAME);
    }
    return generator.dice.chance(60)
        ? frame("GROUPS", counts).covering(Feature.GROUPS_FRAME)
        : frame("RANGE", List.of()).covering(Feature.RANGE_FRAME);
  }

  /** The start is of no later kind than the end, though its offset may still empty the frame. */
  private Sql frame(String unit, List<String> offsets) {
    Dice dice = generator.dice;
    int start = offsets.isEmpty() ? 2 * dice.between(0, 1) : dice.between(0, 3);
    int end = offsets.isEmpty() ? 2 * dice.between(1, 2) : dice.between(Math.max(1, start), 4);
    Sql exclusion =
        dice.chance(30)
            ? Sql.of(" EXCLUDE " + dice.oneOf("CURRENT ROW", "GROUP", "TIES", "NO OTHERS"))
                .covering(Feature.FRAME_EXCLUSION)
                .optional()
            : Sql.NOTHING;
    return Sql.of(
            " %s BETWEEN %s AND %s$1".formatted(unit, bound(start, offsets), bound(end, offsets)),
            exclusion)
        .optional();
  }

  private String bound(int kind, List<String> offsets) {
    return switch (kind) {
      case 0 -> "UNBOUNDED PRECEDING";
      case 1 -> generator.dice.pick(offsets) + " PRECEDING";
      case 2 -> "CURRENT ROW";
      case 3 -> generator.dice.pick(offsets) + " FOLLOWING";
      default -> "UNBOUNDED FOLLOWING";
    };
  }
}
