package dev.basalt.tpch.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tpch.data.Scale;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
  private static final Scale ONE = Scale.parse("1");

  private static List<String> variants(int query, int count) {
    return Query.numbered(query).variants(ONE, count, 1);
  }

  @Test
  void variantsAreNewDistinctAndRepeatable() {
    for (Query query : Query.all()) {
      List<String> texts = query.variants(ONE, 4, 7);
      assertThat(texts)
          .hasSize(4)
          .doesNotHaveDuplicates()
          .doesNotContain(query.sql(ONE))
          .noneMatch(text -> text.contains("{"))
          .isEqualTo(query.variants(ONE, 4, 7));
    }
    assertThat(Query.numbered(8).variants(ONE, 4, 7)).isNotEqualTo(variants(8, 4));
  }

  /** The counts follow from the specification's ranges, less the validation values. */
  @ParameterizedTest
  @CsvSource({
    "1,60", "3,154", "4,57", "5,24", "6,79", "7,299", "9,91", "10,23", "11,24", "12,104", "13,15",
    "14,59", "15,57", "18,4", "21,24"
  })
  void usesUpAQuerysConstantsAndStops(int query, int choices) {
    assertThat(variants(query, 1000)).hasSize(choices);
  }

  @Test
  void followsTheSpecificationsRules() {
    assertThat(variants(2, 20))
        .allMatch(text -> text.matches("(?s).*LIKE '%(TIN|NICKEL|BRASS|STEEL|COPPER)'.*"));
    assertThat(variants(16, 20))
        .allMatch(text -> text.matches("(?s).*NOT LIKE '[A-Z]+ [A-Z]+%'.*"));
    assertThat(variants(8, 300))
        .filteredOn(text -> text.contains("'JAPAN'"))
        .isNotEmpty()
        .allMatch(text -> text.contains("r_name = 'ASIA'"));
    assertThat(String.join("", variants(10, 30)))
        .contains("1993-02-01", "1995-01-01")
        .doesNotContain("1993-01-01", "1995-02-01");
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.001", "1,0.0001", "3,0.0000333333", "1000,0.0000001"})
  void scalesTheFractionOfQ11(String scale, String fraction) {
    assertThat(Query.numbered(11).sql(Scale.parse(scale))).contains("* " + fraction + "\n");
  }
}
