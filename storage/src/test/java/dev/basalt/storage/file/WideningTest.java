package dev.basalt.storage.file;

import static dev.basalt.core.type.DataType.BIGINT;
import static dev.basalt.core.type.DataType.BOOLEAN;
import static dev.basalt.core.type.DataType.DATE;
import static dev.basalt.core.type.DataType.DOUBLE;
import static dev.basalt.core.type.DataType.INTEGER;
import static dev.basalt.core.type.DataType.REAL;
import static dev.basalt.core.type.DataType.TIMESTAMP;
import static dev.basalt.core.type.DataType.TIMESTAMP_TZ;
import static dev.basalt.core.type.DataType.TINYINT;
import static dev.basalt.core.type.DataType.VARCHAR;
import static dev.basalt.core.type.DataType.decimal;
import static dev.basalt.core.type.DataType.list;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WideningTest {
  private static void assertWidens(DataType first, DataType second, DataType expected) {
    assertThat(Widening.of(first, second)).isEqualTo(expected);
    assertThat(Widening.of(second, first)).isEqualTo(expected);
  }

  private static DataType.Field field(String name, DataType type) {
    return new DataType.Field(name, type);
  }

  @Test
  void theResultHoldsBoth() {
    assertWidens(TINYINT, BIGINT, BIGINT);
    assertWidens(INTEGER, decimal(3, 2), decimal(12, 2));
    assertWidens(BIGINT, decimal(20, 19), decimal(38, 19));
    assertWidens(BIGINT, decimal(20, 20), VARCHAR);
    assertWidens(REAL, INTEGER, DOUBLE);
    assertWidens(DATE, TIMESTAMP, TIMESTAMP);
    assertWidens(TIMESTAMP, TIMESTAMP_TZ, TIMESTAMP_TZ);
    assertWidens(DATE, TIMESTAMP_TZ, TIMESTAMP_TZ);
    assertWidens(BOOLEAN, INTEGER, VARCHAR);
    assertWidens(list(DataType.NULL), list(DATE), list(DATE));
    assertWidens(list(INTEGER), INTEGER, VARCHAR);
  }

  @Test
  void fieldsAreUnitedByName() {
    assertThat(
            Widening.of(
                DataType.struct(List.of(field("a", INTEGER), field("b", DATE))),
                DataType.struct(List.of(field("c", REAL), field("A", BIGINT)))))
        .isEqualTo(
            DataType.struct(List.of(field("a", BIGINT), field("b", DATE), field("c", REAL))));
  }

  @Test
  void aNumberFitsADoubleIfItsDigitsSurvive() {
    assertThat(
            Stream.of(
                "0",
                "0.1",
                "9007199254740992",
                "1152921504606846976",
                "0.30000000000000004",
                "2e23"))
        .allMatch(number -> Widening.fitsDouble(new BigDecimal(number)));
    assertThat(Stream.of("9007199254740993", "0.1000000000000000001", "1e400", "1e-400"))
        .noneMatch(number -> Widening.fitsDouble(new BigDecimal(number)));
  }

  @Test
  void emptyAndRepeatedNamesAreReplaced() {
    List<DataType.Field> columns =
        Stream.of("a", "A", "", "a_1", "column2", "a").map(name -> field(name, DATE)).toList();
    assertThat(ColumnNames.distinct(columns))
        .map(DataType.Field::name)
        .containsExactly("a", "A_2", "column2_1", "a_1", "column2", "a_3");
  }
}
