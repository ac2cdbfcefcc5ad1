package dev.basalt.driver.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class SqlErrorsTest {
  private static void assertBecomes(String state, Runnable failing) {
    assertThatThrownBy(() -> SqlErrors.run(failing))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo(state));
  }

  @Test
  void noUncheckedFailureEscapes() {
    assertBecomes(
        "XX000",
        () -> {
          throw new IllegalStateException("bug");
        });
    assertBecomes(
        "XX000",
        () -> {
          throw new AssertionError("bug");
        });
    assertBecomes(
        "53200",
        () -> {
          throw new OutOfMemoryError();
        });
    assertBecomes(
        "54001",
        () -> {
          throw new StackOverflowError();
        });
  }
}
