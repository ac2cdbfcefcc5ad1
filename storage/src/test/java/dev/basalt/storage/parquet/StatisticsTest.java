package dev.basalt.storage.parquet;

import static dev.basalt.storage.parquet.CraftedFile.data;
import static dev.basalt.storage.parquet.CraftedFile.hex;
import static dev.basalt.storage.parquet.CraftedFile.leaf;
import static java.util.Arrays.asList;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final SchemaElement TEXT = Samples.text("c");
  private static final SchemaElement NUMBER = leaf("c", REQUIRED, Type.INT32);
  private static final String WRITER = "any";

  private static Statistics legacy(String minimum, String maximum) {
    return new Statistics().setMin(hex(minimum)).setMax(hex(maximum));
  }

  private static Statistics current(String minimum, String maximum) {
    return new Statistics().setMin_value(hex(minimum)).setMax_value(hex(maximum));
  }

  /** A file that names no writer states no order either. */
  private static List<Object> bounds(SchemaElement field, Statistics statistics, String writer) {
    CraftedFile file = new CraftedFile(1, 1, field).chunk(data(1, Encoding.PLAIN, ""));
    file.metadata(0).setStatistics(statistics);
    if (!writer.isEmpty()) {
      file.footer.setCreated_by(writer);
      file.footer.addToColumn_orders(ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()));
    }
    ColumnClaims claims = file.build().groups().get(0).claims(0);
    return asList(claims.minimum(), claims.maximum());
  }

  @Test
  void signedOrderServesSignedNumbersAlone() {
    assertThat(bounds(NUMBER, legacy("ffffffff", "02000000"), "")).containsExactly(-1L, 2L);
    SchemaElement unsigned = NUMBER.deepCopy().setConverted_type(ConvertedType.UINT_32);
    assertThat(bounds(unsigned, legacy("01000000", "02000000"), WRITER)).containsOnlyNulls();
    assertThat(bounds(unsigned, current("01000000", "ffffffff"), WRITER))
        .containsExactly(1L, 4294967295L);
    assertThat(bounds(TEXT, legacy("61", "62"), WRITER)).containsOnlyNulls();
    assertThat(bounds(TEXT, current("61", "62"), "")).containsOnlyNulls();
  }

  @Test
  void aMaximumThatMayBeCutCoversWhatStartsWithIt() {
    assertThat(bounds(TEXT, current("61", "62").setIs_max_value_exact(true), WRITER))
        .containsExactly("a", "b");
    assertThat((String) bounds(TEXT, current("61", "62"), WRITER).get(1))
        .isStrictlyBetween("bzzz", "c");
    assertThat(bounds(TEXT, current("61", "62c3"), WRITER)).containsExactly("a", null);
  }

  @Test
  void boundsThatCannotBeRightAreDropped() {
    assertThat(bounds(NUMBER, current("02000000", "01000000"), WRITER)).containsOnlyNulls();
    assertThat(bounds(NUMBER, current("01", "02"), WRITER)).containsOnlyNulls();
    assertThat(bounds(leaf("c", REQUIRED, Type.FLOAT), current("0000803f", "0000c07f"), WRITER))
        .containsOnlyNulls();
    SchemaElement decimal =
        TEXT.deepCopy().setConverted_type(ConvertedType.DECIMAL).setPrecision(9);
    assertThat(bounds(decimal, current("01", "02"), WRITER)).doesNotContainNull();
    assertThat(bounds(decimal, current("01", "02"), "parquet-cpp version 1.5.1-SNAPSHOT"))
        .containsOnlyNulls();
  }

  @Test
  void distinctValuesAddUpOnlyAcrossGroupsThatDoNotOverlap() {
    List<Long> low = LongStream.range(0, 1000).map(n -> n % 50).boxed().toList();
    List<Long> high = low.stream().map(n -> n + 50).toList();
    assertThat(InMemoryFile.write(DataType.BIGINT, "zstd", List.of(low, low)).layout().claims(0))
        .isEqualTo(new ColumnClaims(0, 50, 0L, 49L));
    assertThat(InMemoryFile.write(DataType.BIGINT, "zstd", List.of(low, high)).layout().claims(0))
        .isEqualTo(new ColumnClaims(0, 100, 0L, 99L));
  }
}
