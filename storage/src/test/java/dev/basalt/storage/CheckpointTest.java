package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CheckpointTest extends Ledger {
  private final FaultyFolder folder = new FaultyFolder();

  @BeforeEach
  void createTable() {
    open(folder);
    write(edit -> createLedger(edit, "t"));
  }

  private List<String> files(String suffix) {
    return folder.list().stream().filter(name -> name.endsWith(suffix)).toList();
  }

  @Test
  void logsASmallChangeAndWritesALargeOneStraightToSegments() throws IOException {
    write(edit -> insert(edit, "t", notes(0, 10, 10)));
    assertThat(files(".seg")).isEmpty();
    write(edit -> insert(edit, "t", notes(10, 2000, 500)));
    assertThat(files(".seg")).hasSize(1);
    assertThat(folder.read(files(".wal").get(0))).hasSizeLessThan(2000);
  }

  @Test
  void leavesSingleRowsAsABulkLoadWould() {
    Map<Long, String> notes = notes(0, 700, 20);
    notes.forEach((id, note) -> write(edit -> insert(edit, "t", Map.of(id, note))));
    write(edit -> createLedger(edit, "bulk") + insert(edit, "bulk", notes));
    assertThat(table().rowGroups()).hasSizeGreaterThan(1);
    workspace.checkpoint(work);
    TableSnapshot bulk =
        (TableSnapshot) workspace.catalog().find(QualifiedName.of("bulk")).orElseThrow();
    assertThat(table().rowGroups()).hasSize(1);
    assertThat(table().bytes()).isEqualTo(bulk.bytes());
    assertThat(budget.used()).isZero();
  }

  @Test
  void freesDeadRowsAndFilesOnceNoReaderNeedsThem() {
    Map<Long, String> notes = notes(0, 2000, 500);
    write(edit -> insert(edit, "t", notes));
    long full = folder.bytes();
    try (Lease reader = workspace.read()) {
      write(edit -> update(edit, "t", id -> id % 10 > 0, null));
      workspace.checkpoint(work);
      assertThat(folder.bytes()).isGreaterThan(full);
      assertThat(contents(reader.catalog()).get("t")).isEqualTo(notes);
    }
    assertThat(folder.bytes()).isLessThan(full / 8);
    assertThat(table().rowGroups().get(0).deleted()).isNull();
  }

  @Test
  void keepsTheFilesOfATableThatATransactionRenamedAcrossACheckpoint() {
    Map<Long, String> notes = notes(0, 2000, 500);
    write(edit -> insert(edit, "t", notes));
    write(edit -> update(edit, "t", id -> id == 7, null));
    notes.remove(7L);
    Workspace other = storage.connect();
    other.begin(false);
    write(
        other,
        edit -> {
          edit.rename(NAME, QualifiedName.of("u"));
          return 0;
        });
    workspace.checkpoint(work);
    other.commit(work);
    assertThat(contentsOf(folder.afterPowerCut(new Random(1), 0), true))
        .isEqualTo(Map.of("u", notes));
    open(folder);
    assertThat(contents(workspace)).isEqualTo(Map.of("u", notes));
  }

  @Test
  void runsByItselfWhenTheLogGrows() {
    String firstLog = files(".wal").get(0);
    Map<Long, String> notes = notes(0, 1, 480_000);
    for (int round = 0; round < 45; round++) {
      write(edit -> createLedger(edit, "t") + insert(edit, "t", notes));
    }
    assertThat(files(".wal")).hasSize(1).doesNotContain(firstLog);
  }

  @Test
  void keepsATableThatIsUpdatedAgainAndAgainSmall() {
    write(edit -> insert(edit, "t", notes(0, 500, 5)));
    for (int round = 0; round < 40; round++) {
      write(edit -> update(edit, "t", id -> true, "again"));
      assertThat(table().rowGroups().stream().mapToInt(RowGroup::rowCount).sum()).isLessThan(5000);
    }
  }

  @Test
  void writesNothingToAFolderThatItOnlyReads() {
    write(edit -> insert(edit, "t", notes(0, 5, 5)));
    FaultyFolder crashed = folder.copy();
    crashed.put("000099.seg", new byte[1]);
    assertThat(contentsOf(crashed, true).get("t")).isEqualTo(notes(0, 5, 5));
    assertThat(crashed.operations()).isEmpty();
    contentsOf(crashed, false);
    assertThat(crashed.list()).doesNotContain("000099.seg");
  }

  @Test
  void freesTheFilesOfWhatATransactionUndoes() {
    workspace.begin(false);
    Map<Long, String> notes = notes(0, 1500, 500);
    write(edit -> insert(edit, "t", notes));
    List<String> needed = files(".seg");
    assertFails("23505", () -> write(edit -> insert(edit, "t", notes)));
    assertThat(files(".seg")).isEqualTo(needed);

    Savepoint savepoint = workspace.savepoint(null, cancellation);
    write(edit -> insert(edit, "t", notes(1500, 3000, 500)));
    try (Lease reader = workspace.read()) {
      workspace.rollBackTo(savepoint);
      assertThat(contents(reader.catalog()).get("t")).hasSize(3000);
    }
    assertThat(files(".seg")).isEqualTo(needed);
    write(edit -> insert(edit, "t", notes(1500, 3000, 500)));
    workspace.rollBackTo(savepoint);
    assertThat(files(".seg")).isEqualTo(needed);
    workspace.commit(work);
    assertThat(contentsOf(folder.copy(), true).get("t")).isEqualTo(notes);
  }

  @Test
  void isNotLeftToATransactionThatOnlyRead() {
    write(edit -> insert(edit, "t", notes(0, 5000, 1)));
    // The commit's write and sync succeed, and the process dies in the checkpoint that follows.
    folder.fail(folder.operations().size() + 2, Integer.MAX_VALUE, false);
    write(edit -> update(edit, "t", id -> id > 0, null));
    FaultyFolder crashed = folder.copy();
    open(crashed);
    List<String> before = crashed.operations();
    workspace.begin(false);
    assertThat(contents(workspace).get("t")).hasSize(1);
    workspace.commit(work);
    assertThat(crashed.operations()).isEqualTo(before);
  }

  @Test
  void removesTheOldVersionsOfAFewRowsOfALargeTable() {
    write(edit -> insert(edit, "t", notes(0, 150_000, 0)));
    write(edit -> insert(edit, "t", notes(150_000, 210_000, 0)));
    write(edit -> update(edit, "t", id -> id > 150_000, null));
    assertThat(table().rowGroups().stream().mapToInt(RowGroup::rowCount).sum()).isEqualTo(150_001);
  }
}
