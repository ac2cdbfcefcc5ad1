package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Generates a database's schema and data. */
final class Tables {
  private Tables() {}

  /** The first table is empty or nearly so, and each of the others is larger than the last. */
  static List<Table> generate(Dice dice, Set<Feature> excluded) {
    int[] sizes = {
      dice.between(0, 1),
      dice.between(3, 6),
      dice.between(6, 10),
      dice.between(10, 18),
      dice.between(25, 90)
    };
    return IntStream.range(0, sizes.length)
        .mapToObj(i -> table("t" + i, sizes[i], dice, excluded))
        .toList();
  }

  private static Table table(String name, int size, Dice dice, Set<Feature> excluded) {
    List<Type> types = new ArrayList<>(List.of(Type.INT, Type.INT, Type.TEXT));
    for (int extra = dice.between(3, 6); extra > 0; extra--) {
      types.add(dice.chance(50) ? dice.type() : dice.pick(Domain.ALL).type());
    }
    types.removeIf(type -> excluded.contains(type.feature()));
    List<Table.Column> columns = new ArrayList<>();
    List<List<String>> values = new ArrayList<>();
    columns.add(new Table.Column(Table.KEY, Domain.of(Type.INT).get(0), dice.chance(50)));
    List<String> keys = IntStream.range(0, size).mapToObj(String::valueOf).toList();
    values.add(dice.chance(60) ? keys : dice.shuffled(keys));
    for (Type type : types) {
      Domain domain = dice.pick(Domain.of(type));
      int nulls = dice.pick(List.of(0, 0, 0, 0, 10, 10, 15, 15, 20, 20, 30, 50, 95));
      String columnName = type.name().toLowerCase(Locale.ROOT) + columns.size();
      columns.add(new Table.Column(columnName, domain, nulls == 0 && dice.chance(60)));
      values.add(values(domain, size, nulls, dice));
    }
    return new Table(name, columns, rows(values, size, dice));
  }

  /** Sorted, nearly constant and plain columns each get an encoding and fast paths of their own. */
  private static List<String> values(Domain domain, int size, int nulls, Dice dice) {
    boolean isSorted = dice.chance(20);
    List<String> pool = new ArrayList<>(domain.ordinary());
    if (!isSorted && dice.chance(12)) {
      pool = dice.shuffled(pool).subList(0, dice.between(1, 2));
    } else if (!isSorted && dice.chance(domain.type() == Type.INT ? 15 : 45)) {
      pool.addAll(domain.extreme());
    }
    List<String> values = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      String value = isSorted ? pool.get(row * pool.size() / size) : dice.pick(pool);
      values.add(dice.chance(nulls) ? "NULL" : domain.spell(value));
    }
    return values;
  }

  /** Storage merges segments of like size, so each insert is under half as long as the last. */
  private static List<Table.Row> rows(List<List<String>> columns, int size, Dice dice) {
    List<Table.Row> rows = new ArrayList<>();
    for (int insert = 0; rows.size() < size; insert++) {
      int left = size - rows.size();
      for (int count = dice.chance(25) ? left : left - left / 4; count > 0; count--) {
        int row = rows.size();
        rows.add(new Table.Row(insert, columns.stream().map(column -> column.get(row)).toList()));
      }
    }
    return rows;
  }
}
