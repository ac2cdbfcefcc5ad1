package dev.basalt.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.DataType.Field;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The forms that no cast from text reads back; expressions.txt has the others. */
class ValueTextTest {
  @Test
  void writesNestedValuesAsDuckDbDoes() {
    assertThat(
            ValueText.format(
                DataType.list(DataType.VARCHAR),
                Arrays.asList("a", "b c", "a,b", "", "null", "it's", null)))
        .isEqualTo("[a, b c, 'a,b', '', 'null', 'it\\'s', NULL]");
    DataType struct =
        DataType.struct(
            List.of(
                new Field("a", DataType.list(DataType.INTEGER)), new Field("b", DataType.VARCHAR)));
    assertThat(ValueText.format(struct, List.of(List.of(1L, 2L), "x")))
        .isEqualTo("{'a': [1, 2], 'b': x}");
  }

  @Test
  void quotesTextSafelyForMessages() {
    assertThat(ValueText.quote("é\u001B[2J")).isEqualTo("'é\\u001B[2J'");
    assertThat(ValueText.quote("x".repeat(1_000))).isEqualTo("'" + "x".repeat(60) + "...'");
  }
}
