package dev.basalt.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
  private static final List<String> NAMES = List.of("id", "x", "Name", "l_shipdate", "l_shipmode");

  @Test
  void findsTheNearestNameInAnyCase() {
    assertThat(Suggestions.nearest("NMAE", NAMES)).contains("Name");
    assertThat(Suggestions.nearest("shipdate", NAMES)).contains("l_shipdate");
    assertThat(Suggestions.nearest("l_shipmod", NAMES)).contains("l_shipmode");
  }

  @Test
  void offersNothingFarFetched() {
    assertThat(Suggestions.nearest("salary", NAMES)).isEmpty();
    assertThat(Suggestions.nearest("y", NAMES)).isEmpty();
    assertThat(Suggestions.nearest("", NAMES)).isEmpty();
  }
}
