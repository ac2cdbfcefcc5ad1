package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortTest {
  private static final List<DataType> TYPES =
      List.of(DataType.BIGINT, DataType.VARCHAR, DataType.DOUBLE, DataType.decimal(38, 2));

  @Test
  void sortsAndCutsAsAStableSortInJavaDoes() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      DataType[] types =
          random.ints(4, 0, TYPES.size()).mapToObj(TYPES::get).toArray(DataType[]::new);
      List<List<Object>> rows = Plans.randomRows(random, random.nextInt(600), types);
      Plans plans = new Plans();
      Constants input = plans.table(rows, types);
      List<Sort.Key> keys = new ArrayList<>();
      Comparator<List<Object>> order = Comparator.comparingInt(List::size);
      for (int column : random.ints(1 + random.nextInt(3), 0, types.length).toArray()) {
        Sort.Key key =
            new Sort.Key(input.outputs().get(column), random.nextBoolean(), random.nextBoolean());
        Comparator<Object> ascending = Plans::compare;
        Comparator<Object> values = key.descending() ? ascending.reversed() : ascending;
        order =
            order.thenComparing(
                row -> row.get(column),
                key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
        keys.add(key);
      }
      List<List<Object>> sorted = rows.stream().sorted(order).toList();
      Sort sort = new Sort(plans.ids.nextId(), input, keys);
      int count = random.nextInt(40);
      int offset = random.nextInt(10);
      Limit top =
          new Limit(plans.ids.nextId(), sort, Literal.bigint(count), Literal.bigint(offset));
      for (Tuning tuning : Plans.TUNINGS) {
        assertThat(Plans.run(sort, tuning)).as("seed %d, %s", seed, tuning).isEqualTo(sorted);
        assertThat(Plans.run(top, tuning))
            .as("seed %d, %s", seed, tuning)
            .isEqualTo(sorted.stream().skip(offset).limit(count).toList());
      }
    }
  }
}
