package dev.basalt.runtime.cpu;

import java.util.ArrayList;
import java.util.Comparator;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.type.DataType;
import dev.basalt.core.ir.Limit;
import java.util.List;
import dev.basalt.core.ir.Literal;
import java.util.Random;
import dev.basalt.core.ir.Sort;
import org.junit.jupiter.api.Test;
import dev.basalt.core.runtime.Tuning;
import static org.assertj.core.api.Assertions.assertThat;

class SortTest {
  private static final List<DataType> TYPES = List.of(DataType.BIGINT, DataType.VARCHAR, DataType.DOUBLE, DataType.decimal(38, 2));

  @Test
  void sortsAndCutsAsAStableSortInJavaDoes() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      DataType[] types = random.ints(4, 0, TYPES.size()).mapToObj(TYPES::get).toArray(DataType[]::new);
      List<List<Object>> rows = Plans.randomRows(random, random.nextInt(600), types);
      Plans plans = new Plans();
      Constants input = plans.table(rows, types);
      List<Sort.Key> keys = new ArrayList<>();
      Comparator<List<Object>> order = (left, right) -> 0;
      for (int column : random.ints(1 + random.nextInt(3), 0, types.length).toArray()) {
        Sort.Key key = new Sort.Key(input.outputs().get(column), random.nextBoolean(), random.nextBoolean());
        Comparator<Object> values = key.descending() ? (left, right) -> Plans.compare(right, left) : Plans::compare;
        order = order.thenComparing(row -> row.get(column), key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
        keys.add(key);
      }
      List<List<Object>> sorted = rows.stream().sorted(order).toList();
      Sort sort = new Sort(plans.ids.nextId(), input, keys);
      int count = random.nextInt(40);
      int offset = random.nextInt(10);
      Limit top = new Limit(plans.ids.nextId(), sort, Literal.bigint(count), Literal.bigint(offset));
      for (Tuning tuning : Plans.TUNINGS) {
        assertThat(Plans.run(sort, tuning)).as("seed %d, %s", seed, tuning).isEqualTo(sorted);
        assertThat(Plans.run(top, tuning)).as("seed %d, %s", seed, tuning).isEqualTo(sorted.stream().skip(offset).limit(count).toList());
      }
    }
  }
}
