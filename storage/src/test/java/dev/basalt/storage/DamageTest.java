package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.QualifiedName;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A damaged folder gives the right rows or an error that names the file. */
class DamageTest extends Ledger {
  private final List<Map<String, Map<Long, String>>> states = new ArrayList<>();
  private final List<Integer> logSizes = new ArrayList<>();
  private FaultyFolder crashed;
  private String log;
  private String segments;

  /** A checkpoint, and then three commits in the log. */
  @BeforeEach
  void crash() throws IOException {
    FaultyFolder folder = new FaultyFolder();
    open(folder);
    write(edit -> createLedger(edit, "a") + insert(edit, "a", notes(0, 30, 4)));
    workspace.checkpoint(work);
    log = folder.list().stream().filter(name -> name.endsWith(".wal")).findFirst().orElseThrow();
    segments =
        folder.list().stream().filter(name -> name.endsWith(".seg")).findFirst().orElseThrow();
    for (long commit = 0; commit <= 3; commit++) {
      Map<Long, String> notes = notes(100 * commit, 100 * commit + Math.min(1, commit), 4);
      write(edit -> insert(edit, "a", notes));
      states.add(contents(workspace));
      logSizes.add(folder.read(log).length);
    }
    crashed = folder.copy();
  }

  private FaultyFolder changed(String file, UnaryOperator<byte[]> change) throws IOException {
    FaultyFolder copy = crashed.copy();
    copy.put(file, change.apply(copy.read(file)));
    return copy;
  }

  private FaultyFolder flipped(String file, int position) throws IOException {
    return changed(
        file,
        bytes -> {
          bytes[position] ^= (byte) (1 << (position % 8));
          return bytes;
        });
  }

  private void expectRefusal(FaultyFolder folder, String file) {
    assertThatThrownBy(() -> contentsOf(folder, false))
        .isInstanceOf(BasaltException.class)
        .hasMessageContaining(file);
    assertThat(folder.openHandles()).isZero();
  }

  @Test
  void refusesEveryChangedByteOfTheManifest() throws IOException {
    for (int position = 0; position < crashed.read("basalt.manifest").length; position++) {
      FaultyFolder folder = flipped("basalt.manifest", position);
      expectRefusal(folder, "basalt.manifest");
      assertThat(folder.operations()).isEmpty();
    }
  }

  @Test
  void findsEveryChangedByteOfAColumnOrKey() throws IOException {
    int harmless = 0;
    for (int position = 0; position < crashed.read(segments).length; position++) {
      Storage other = Storage.open(flipped(segments, position), false, budget, directory, work);
      try {
        Workspace connection = other.connect();
        assertThat(contents(connection)).isEqualTo(states.get(3));
        assertFails("XX001", () -> write(connection, edit -> insert(edit, "a", notes(5, 6, 1))))
            .hasMessageContaining(segments);
      } catch (BasaltException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.DATA_CORRUPTED);
        assertThat(e).hasMessageContaining(segments);
      } catch (AssertionError e) {
        // Only padding between chunks may go unnoticed, and the key is then still enforced.
        assertThat(e).hasMessageContaining("Duplicate key");
        harmless++;
      } finally {
        other.close(work);
      }
    }
    assertThat(harmless).isLessThan(16);
  }

  @Test
  void reportsDamageInTheMiddleOfTheLogAndKeepsTheLog() throws IOException {
    for (int position = 0; position < logSizes.get(2); position++) {
      FaultyFolder folder = flipped(log, position);
      expectRefusal(folder, log);
      assertThat(folder.operations()).isEmpty();
    }
  }

  @Test
  void dropsATornEndAndGoesOn() throws IOException {
    for (int size = logSizes.get(0); size < logSizes.get(3); size++) {
      int kept = size;
      int whole = (int) logSizes.stream().filter(end -> end <= kept).count() - 1;
      assertThat(contentsOf(changed(log, bytes -> Arrays.copyOf(bytes, kept)), true))
          .isEqualTo(states.get(whole));
    }
    assertThat(contentsOf(changed(log, bytes -> Arrays.copyOf(bytes, bytes.length + 999)), true))
        .isEqualTo(states.get(3));
    FaultyFolder torn = flipped(log, logSizes.get(3) - 1);
    open(torn);
    write(edit -> update(edit, "a", id -> id == 0, null));
    states.get(2).get("a").remove(0L);
    assertThat(contentsOf(torn.copy(), true)).isEqualTo(states.get(2));
  }

  @Test
  void namesAFileThatIsMissingOrShort() throws IOException {
    for (String file : List.of(log, segments, "basalt.manifest")) {
      FaultyFolder without = crashed.copy();
      without.delete(file);
      expectRefusal(without, file);
      expectRefusal(changed(file, bytes -> Arrays.copyOf(bytes, 10)), file);
    }
  }

  @Test
  void letsADamagedTableBeDroppedAndTheOthersBeUsed() throws IOException {
    FaultyFolder folder = flipped(segments, 40);
    open(folder);
    write(edit -> createLedger(edit, "b") + insert(edit, "b", notes(0, 2, 3)));
    assertFails("XX001", () -> storage.backUp(new FaultyFolder(), work));
    assertFails("XX001", () -> workspace.checkpoint(work)).hasMessageContaining("table \"a\"");
    open(folder);
    assertThat(warnings).isEmpty();
    define(edit -> edit.dropTable(QualifiedName.of("a"), false));
    workspace.checkpoint(work);
    assertThat(contentsOf(folder.copy(), true)).isEqualTo(Map.of("b", notes(0, 2, 3)));
    assertThat(folder.list()).doesNotContain(segments);
  }

  @Test
  void refusesANewerFormatUntouched() throws IOException {
    FaultyFolder newer =
        changed("basalt.manifest", bytes -> ByteBuffer.wrap(bytes).put(8, (byte) 2).array());
    assertFails("08001", () -> contentsOf(newer, false)).hasMessageContaining("format 2");
    assertThat(newer.operations()).isEmpty();
  }
}
