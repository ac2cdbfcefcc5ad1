package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.segment.PackedSegment;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AppendTest extends Fixture {
  private static List<List<Object>> numbered(int from, int to, IntFunction<String> note) {
    return IntStream.range(from, to).mapToObj(id -> row((long) id, note.apply(id))).toList();
  }

  private static String longNote(int id) {
    return id
        + new Random(id)
            .ints(100, '!', '~')
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
  }

  private long append(List<List<Object>> rows, Runnable atEnd) {
    return write(edit -> edit.append(NAME, stream(table().columns(), rows, atEnd)));
  }

  @Test
  void fillsRowGroupsInOrderAndSharesTheirDictionary() {
    create(ID, NOTE);
    List<List<Object>> rows = numbered(0, 300_000, id -> "kind " + id % 7);
    assertThat(append(rows)).isEqualTo(300_000);

    assertThat(rows(table())).isEqualTo(rows);
    assertThat(table().rowGroups())
        .extracting(RowGroup::rowCount)
        .containsExactly(131_072, 131_072, 37_856);
    assertThat(
            table().rowGroups().stream()
                .map(g -> ((PackedSegment) g.segments().get(1)).dictionary())
                .distinct())
        .hasSize(1);
    assertThat(table().statistics(0).sorted()).isTrue();
    assertThat(table().statistics(1))
        .isEqualTo(new ColumnStatistics(0, 7, "kind 0", "kind 6", false))
        .isSameAs(table().statistics(1));
    assertThat(budget.used()).isEqualTo(table().bytes());
  }

  @Test
  void mapsALargeTableFromAFileThatHasNoName() {
    create(ID, NOTE);
    List<List<Object>> rows = numbered(0, 100_000, AppendTest::longNote);
    append(rows);
    assertThat(table().bytes()).isGreaterThan(10_000_000);
    assertThat(budget.used()).isLessThan(10_000);
    assertThat(directory.resolve("temp")).isEmptyDirectory();
    assertThat(rows(table())).isEqualTo(rows);
  }

  @Test
  void growsFarPastTheBudgetBySmallAppendsOrOneLargeOne() {
    budget.setLimit(2_000_000);
    create(ID, NOTE);
    for (int first = 0; first < 40_000; first += 100) {
      append(numbered(first, first + 100, AppendTest::longNote));
    }
    append(numbered(40_000, 80_000, AppendTest::longNote));
    assertThat(rows(table())).isEqualTo(numbered(0, 80_000, AppendTest::longNote));
  }

  @Test
  void cutsRowGroupsShortForLongText() {
    budget.setLimit(24_000_000);
    create(ID, NOTE);
    List<List<Object>> rows = numbered(0, 9, id -> ("" + id).repeat(id == 4 ? 1_500_000 : 400_000));
    append(rows);
    assertThat(table().rowGroups()).extracting(RowGroup::rowCount).containsExactly(2, 2, 1, 2, 2);
    assertThat(rows(table())).isEqualTo(rows);
  }

  @Test
  void mergesSingleRowsIntoFewGroupsAndRewritesLittle() {
    create(ID, NOTE);
    List<List<Object>> rows = numbered(0, 10_000, id -> id % 5 == 0 ? null : "n" + id % 50);
    long rewritten = 0;
    for (List<Object> row : rows) {
      append(List.of(row));
      List<RowGroup> groups = table().rowGroups();
      assertThat(groups.size()).isLessThanOrEqualTo(14);
      rewritten += groups.get(groups.size() - 1).rowCount();
    }
    assertThat(rewritten).isLessThan(20L * rows.size());
    assertThat(rows(table())).isEqualTo(rows);
    assertThat(table().statistics(0).sorted()).isTrue();
    assertThat(table().statistics(1).nullCount()).isEqualTo(2000);
  }

  @Test
  void mergesAppendsThatKeepShrinking() {
    create(ID, NOTE);
    for (int size = 200; size > 0; size--) {
      append(numbered(0, size, id -> "a"));
    }
    assertThat(table().rowGroups().size()).isLessThanOrEqualTo(15);
  }

  @Test
  void changesNothingWhenItFails() throws IOException {
    create(ID, NOTE);
    append(List.of(row(1L, "kept")));
    TableSnapshot before = table();
    long used = budget.used();
    List<List<Object>> many = new ArrayList<>(numbered(0, 140_000, AppendTest::longNote));

    storage.setTempDirectory(Files.createFile(directory.resolve("a file")));
    assertFails("58030", () -> append(many)).hasMessageContaining("temp_directory");
    storage.setTempDirectory(directory);

    assertFails("57014", () -> append(many, Thread.currentThread()::interrupt));
    assertThat(Thread.interrupted()).isTrue();

    budget.setLimit(used + 1000);
    assertFails("53200", () -> append(many));
    budget.setLimit(1L << 30);

    many.add(row(null, "no id"));
    assertFails("23502", () -> append(many)).hasMessageContainingAll("\"id\"", "row 140001");
    assertFails("57014", () -> append(List.of(row(2L, "")), () -> cancellation.cancel("Stop")));

    assertThat(table()).isSameAs(before);
    assertThat(budget.used()).isEqualTo(used);
  }

  @Test
  void letsAnInterruptedThreadReadAMappedTable() {
    create(ID, NOTE);
    List<List<Object>> rows = numbered(0, 90_000, AppendTest::longNote);
    append(rows);
    Thread.currentThread().interrupt();
    List<List<Object>> read = rows(table());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(read).isEqualTo(rows);
  }

  @Test
  void failsWhenTheTableWasDroppedOrReplacedMeanwhile() {
    List<List<Object>> rows = List.of(row(1L, "a"));
    create(ID, NOTE);
    assertFails("40001", () -> append(rows, () -> create(ID, NOTE)));
    assertThat(table().rowCount()).isZero();
    assertFails("40001", () -> append(rows, () -> define(edit -> edit.dropTable(NAME, false))))
        .hasMessageContaining("dropped");
    assertThat(budget.used()).isZero();
  }

  @Test
  void keepsEveryConcurrentAppendWholeAndInOrder() {
    create(ID, NOTE);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (String writer : List.of("a", "b", "c", "d")) {
      Runnable work =
          () -> {
            for (int first = 0; first < 600; first += 3) {
              assertThat(append(numbered(first, first + 3, id -> writer))).isEqualTo(3);
              assertThat(table().rowCount() % 3).isZero();
            }
          };
      writers.add(CompletableFuture.runAsync(work, threads));
    }
    writers.forEach(CompletableFuture::join);
    threads.shutdown();
    assertThat(rows(table()).stream().collect(Collectors.groupingBy(row -> row.get(1))))
        .hasSize(4)
        .allSatisfy(
            (writer, rows) -> assertThat(rows).isEqualTo(numbered(0, 600, id -> (String) writer)));
    assertThat(budget.used()).isEqualTo(table().bytes());
  }
}
