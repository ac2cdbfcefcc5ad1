package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.TableSnapshot;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeleteTest extends Fixture {
  private long delete(TableSnapshot snapshot, long... rowIds) {
    List<List<Object>> ids = Arrays.stream(rowIds).mapToObj(id -> row(id)).toList();
    return storage.delete(snapshot, stream(List.of(ID), ids, () -> {}));
  }

  private void appendIds(long... ids) {
    append(Arrays.stream(ids).mapToObj(id -> row(id)).toList());
  }

  @Test
  void rowIdsSurviveAnAppendThatMergesTheirGroup() {
    create(ID);
    appendIds(10, 11, 12);
    TableSnapshot before = table();
    delete(table(), 0);
    appendIds(13, 14, 15);

    assertThat(delete(before, 2)).isEqualTo(1);
    assertThat(table().rowCount()).isEqualTo(4);
    assertThat(table().rowGroups()).hasSize(1);
    assertThat(table().rowGroups().get(0).deleted().stream().toArray()).containsExactly(0, 2);
    assertThat(before.rowGroups().get(0).deleted()).isNull();
  }

  @Test
  void theLaterOfTwoThatMeetOnARowChangesNothing() {
    create(ID);
    appendIds(10, 11, 12);
    TableSnapshot before = table();
    delete(before, 1);

    assertFails("40001", () -> delete(before, 0, 1));
    assertThat(table().rowCount()).isEqualTo(2);
  }

  @Test
  void idsFromBeforeTheTableWasEmptiedDoNotHitNewRows() {
    create(ID);
    appendIds(10);
    TableSnapshot before = table();
    delete(before, 0);
    assertThat(budget.used()).isZero();
    appendIds(20);

    assertFails("40001", () -> delete(before, 0));
    assertThat(rows(table())).containsExactly(row(20L));
  }
}
