package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyTest extends Fixture {
  private void createKeyed(List<Integer> key, ColumnDefinition... columns) {
    Index index = new Index("", Index.Kind.UNIQUE_CONSTRAINT, key);
    define(
        edit ->
            edit.createTable(
                new TableDefinition(NAME, List.of(columns), List.of(index)), OnConflict.REPLACE));
  }

  private static List<List<Object>> scattered(int from, int to) {
    return IntStream.range(from, to).mapToObj(n -> row(n * 0x9E3779B97F4A7C15L)).toList();
  }

  @Test
  void findsOneRepeatAmongManyRowsWhereverItIs() {
    createKeyed(List.of(0), ID);
    append(scattered(0, 140_000));
    Random random = new Random(2);
    for (int newRows : new int[] {0, 0, 0, 50, 3000, 70_000}) {
      List<List<Object>> rows = new ArrayList<>(scattered(200_000, 200_000 + newRows));
      int repeated = random.nextInt(140_000);
      rows.addAll(random.nextInt(rows.size() + 1), scattered(repeated, repeated + 1));
      assertFails("23505", () -> append(rows))
          .hasMessageContainingAll("(id) = (" + repeated * 0x9E3779B97F4A7C15L + ")", "t_id_key");
    }
    List<List<Object>> twice = new ArrayList<>(scattered(200_000, 340_000));
    twice.addAll(scattered(200_001, 200_002));
    assertFails("23505", () -> append(twice));
    assertThat(append(twice.subList(0, 140_000))).isEqualTo(140_000);
  }

  @Test
  void letsRowsWithANullInTheKeyRepeat() {
    createKeyed(List.of(1, 0), ID, NOTE);
    append(List.of(row(1L, null), row(1L, null), row(1L, "a"), row(2L, "a")));
    append(List.of(row(1L, null)));
    assertFails("23505", () -> append(List.of(row(2L, "a"))))
        .hasMessageContaining("(note, id) = ('a', 2)");
  }

  @Test
  void takesValuesThatCompareEqualForOneKey() {
    Map<DataType, List<Object>> twins =
        Map.of(
            DataType.DOUBLE,
            row(0.0, -0.0),
            DataType.REAL,
            row(Double.NaN, Double.longBitsToDouble(0xFFF8_0000_0000_0000L)),
            DataType.INTERVAL,
            row(new Interval(1, 0, 0), new Interval(0, 29, 86_400_000_000L)),
            DataType.list(DataType.DOUBLE),
            row(row(null, 0.0), row(null, -0.0)));
    twins.forEach(
        (type, values) -> {
          createKeyed(List.of(0), new ColumnDefinition("k", type, true));
          append(List.of(row(values.get(0))));
          assertFails("23505", () -> append(List.of(row(values.get(1)))));
        });
  }

  @Test
  void tellsApartRowsWhoseHashesAgree() {
    // Inside a list, NULL hashes as this number does.
    createKeyed(List.of(0), new ColumnDefinition("k", DataType.list(DataType.BIGINT), true));
    List<Object> withNull = row(row((Object) null));
    List<Object> withNumber = row(row(0x9E3779B97F4A7C15L));
    append(List.of(withNull, withNumber));
    assertThat(table().rowCount()).isEqualTo(2);
    assertFails("23505", () -> append(List.of(withNumber)));
  }

  @Test
  void checksANewKeyAgainstTheLiveRowsAndKeepsItThroughOtherChanges() {
    create(ID, NOTE);
    append(List.of(row(1L, "a"), row(2L, "a"), row(3L, "b")));
    Index key = new Index("", Index.Kind.PRIMARY_KEY, List.of(1));
    Consumer<Edit> addKey =
        edit ->
            edit.alterTable(
                new TableDefinition(NAME, List.of(ID, NOTE), List.of(key)), List.of(0, 1), null);
    assertFails("23505", () -> define(addKey));
    write(edit -> edit.delete(NAME, stream(List.of(ID), List.of(row(0L)), () -> {})));
    define(addKey);
    assertFails("23502", () -> append(List.of(row(4L, null))));
    Index moved = new Index("t_pkey", Index.Kind.PRIMARY_KEY, List.of(0));
    define(
        edit ->
            edit.alterTable(
                new TableDefinition(NAME, List.of(NOTE, ID), List.of(moved)),
                List.of(1, -1),
                stream(List.of(ID), List.of(row(20L), row(30L)), () -> {})));
    assertThat(Ledger.liveRows(table()).values()).containsExactly(row("a", 20L), row("b", 30L));
    assertFails("23505", () -> append(List.of(row("b", 5L))));
  }
}
