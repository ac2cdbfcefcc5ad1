package dev.basalt.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryAccountTest {
  private final MemoryBudget budget = new MemoryBudget(1000);

  @Test
  void aRefusalNamesTheHolderAndTakesNothing() {
    try (MemoryAccount account = budget.openAccount()) {
      MemoryAccount.Reservation sort = account.reserve("a sort");
      sort.add(600);
      for (long more : new long[] {401, Long.MAX_VALUE - 600}) {
        assertThatThrownBy(() -> sort.add(more)).hasMessageContaining("a sort");
      }
      sort.resize(1000);
      assertThat(budget.used()).isEqualTo(1000);
    }
  }

  @Test
  void closingReturnsOnlyTheAccountsOwnShareAndOnlyOnce() {
    MemoryAccount account = budget.openAccount();
    MemoryAccount.Reservation join = account.reserve("a join");
    join.add(300);
    account.openSibling().reserve("a sort").add(200);
    account.close();
    account.close();
    join.release();
    join.add(50);
    assertThat(budget.used()).isEqualTo(200);
  }

  @Test
  void memoryCanBeReturnedAfterTheLimitFallsBelowIt() {
    MemoryAccount.Reservation join = budget.openAccount().reserve("a join");
    join.add(900);
    budget.setLimit(100);
    join.resize(500);
    assertThat(budget.used()).isEqualTo(500);
  }

  @Test
  void threadsThatCompeteGetExactlyTheLimit() {
    long granted = IntStream.range(0, 1200).parallel().filter(i -> takesOneByte()).count();
    assertThat(granted).isEqualTo(1000);
    assertThat(budget.used()).isEqualTo(1000);
  }

  private boolean takesOneByte() {
    try {
      budget.openAccount().reserve("a test").add(1);
      return true;
    } catch (BasaltException e) {
      return false;
    }
  }
}
