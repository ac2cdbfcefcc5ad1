package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.QualifiedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Fails each write, sync, rename and deletion of a database's life in turn. Whatever a kill or a
 * power cut would leave must hold each acknowledged commit, and no part of another.
 */
class FaultTest extends Ledger {
  private static final int FOR_GOOD = Integer.MAX_VALUE;
  private static final Map<Long, String> BULK = notes(100, 112, 8000);

  private final Random random = new Random(4);
  private FaultyFolder folder;
  private boolean inDoubt;

  /** Something to do, and its effect on the model. */
  private record Step(Runnable action, Consumer<Map<String, Map<Long, String>>> effect) {}

  private Step inserting(String table, Map<Long, String> notes) {
    return new Step(
        () -> write(edit -> insert(edit, table, notes)), model -> model.get(table).putAll(notes));
  }

  private List<Step> steps() {
    Step checkpoint = new Step(() -> workspace.checkpoint(work), model -> {});
    return List.of(
        new Step(
            () -> write(edit -> createLedger(edit, "a") + createLedger(edit, "b")),
            model -> List.of("a", "b").forEach(name -> model.put(name, new HashMap<>()))),
        inserting("a", notes(0, 3, 5)),
        inserting("b", BULK),
        new Step(
            () -> {
              workspace.begin(false);
              try {
                write(edit -> update(edit, "b", id -> id < 108, null));
                write(edit -> insert(edit, "a", BULK));
                workspace.commit(work);
              } finally {
                workspace.rollBack();
              }
            },
            model -> {
              model.get("b").keySet().removeIf(id -> id < 108);
              model.get("a").putAll(BULK);
            }),
        checkpoint,
        // Rows that the checkpoint has renumbered.
        new Step(
            () -> write(edit -> update(edit, "b", id -> id == 109, "changed")),
            model -> model.get("b").replace(109L, "changed")),
        inserting("a", notes(3, 5, 5)),
        new Step(() -> open(folder), model -> {}),
        new Step(
            () -> define(edit -> edit.dropTable(QualifiedName.of("a"), false)),
            model -> model.remove("a")),
        checkpoint,
        inserting("b", notes(5, 6, 5)));
  }

  @ParameterizedTest
  @CsvSource({"1,false", "1,true", "2,false", "3,true", FOR_GOOD + ",false", FOR_GOOD + ",true"})
  void losesNothingThatItAcknowledged(int faults, boolean takeEffect) {
    // So little that a hundred kilobytes are a bulk load.
    budget.setLimit(1_000_000);
    live(0, 0, false);
    List<String> operations = folder.operations();
    assertThat(operations)
        .anyMatch(operation -> operation.matches("sync .*seg"))
        .anyMatch(operation -> operation.matches("delete .*seg"))
        .contains("rename basalt.manifest.new");
    for (int first = 0; first < operations.size(); first++) {
      try {
        live(first, faults, takeEffect);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Failing from %d, %s".formatted(first, operations.get(first)), e);
      }
    }
  }

  private void live(int firstFault, int faults, boolean takeEffect) {
    storage.close(work);
    inDoubt = false;
    folder = new FaultyFolder();
    folder.fail(firstFault, faults, takeEffect);
    Map<String, Map<Long, String>> model = new TreeMap<>();
    List<Step> steps = new ArrayList<>(steps());
    steps.add(0, new Step(() -> open(folder), unchanged -> {}));
    int checks = 0;
    for (Step step : steps) {
      Map<String, Map<Long, String>> next = new TreeMap<>();
      model.forEach((name, notes) -> next.put(name, new HashMap<>(notes)));
      step.effect().accept(next);
      // A statement that failed is tried again, and so must have changed nothing.
      for (int attempt = 0; !attempt(step, model, next); attempt++) {
        if (faults == FOR_GOOD) {
          return;
        }
        assertThat(attempt).isLessThan(faults);
      }
      model = next;
      assertThat(contents(workspace)).isEqualTo(model);
      // For speed, the steps long after a fault are left to the last check.
      if (faults == 0 || (folder.operations().size() > firstFault && checks++ < 2)) {
        expectAfterCrash(List.of(model));
      }
    }
    storage.close(work);
    assertThat(folder.openHandles()).isZero();
    expectAfterCrash(List.of(model));
  }

  private boolean attempt(
      Step step, Map<String, Map<Long, String>> before, Map<String, Map<Long, String>> after) {
    try {
      step.action().run();
      inDoubt = false;
      return true;
    } catch (BasaltException e) {
      assertThat(e.code()).as(e.getMessage()).isIn(ErrorCode.DISK_FULL, ErrorCode.IO_ERROR);
      inDoubt |= e.getMessage().contains("may yet take effect");
      expectAfterCrash(inDoubt ? List.of(before, after) : List.of(before));
      if (!before.equals(after)) {
        assertThat(contents(workspace)).isEqualTo(before);
      }
      return false;
    }
  }

  private void expectAfterCrash(List<Map<String, Map<Long, String>>> allowed) {
    for (FaultyFolder image :
        List.of(
            folder.copy(), folder.afterPowerCut(random, 0), folder.afterPowerCut(random, 0.6))) {
      Map<String, Map<Long, String>> found = contentsOf(image, false);
      assertThat(allowed.contains(found)).as("tables %s", found.keySet()).isTrue();
    }
  }

  @Test
  void leavesABackupWholeOrRefused() {
    write(edit -> createLedger(edit, "a") + insert(edit, "a", BULK));
    FaultyFolder whole = new FaultyFolder();
    storage.backUp(whole, work);
    assertThat(contentsOf(whole.afterPowerCut(random, 0), true)).isEqualTo(Map.of("a", BULK));
    for (int first = 0; first < whole.operations().size(); first++) {
      FaultyFolder once = new FaultyFolder();
      once.fail(first, 1, false);
      assertThatThrownBy(() -> storage.backUp(once, work)).isInstanceOf(BasaltException.class);
      storage.backUp(once, work);
      assertThat(contentsOf(once, true)).isEqualTo(Map.of("a", BULK));

      FaultyFolder cut = new FaultyFolder();
      cut.fail(first, FOR_GOOD, false);
      assertThatThrownBy(() -> storage.backUp(cut, work)).isInstanceOf(BasaltException.class);
      FaultyFolder image = cut.afterPowerCut(random, 0.6);
      if (image.list().contains("basalt.manifest")) {
        assertThat(contentsOf(image, true)).isEqualTo(Map.of("a", BULK));
      } else {
        assertThatThrownBy(() -> contentsOf(image, true)).isInstanceOf(BasaltException.class);
      }
    }
  }
}
