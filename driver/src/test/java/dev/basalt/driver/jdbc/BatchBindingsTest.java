package dev.basalt.driver.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchBindingsTest {
  @Test
  void givesBackEveryValueWithItsTypeAcrossPages() {
    List<Literal> samples =
        List.of(
            new Literal(DataType.INTEGER, -7L),
            Literal.bigint(Long.MIN_VALUE),
            new Literal(DataType.DOUBLE, -0.0),
            new Literal(DataType.REAL, Double.NaN),
            new Literal(DataType.decimal(18, 4), new BigDecimal("-99999999999999.9990")),
            new Literal(DataType.decimal(19, 0), new BigDecimal("9999999999999999999")),
            new Literal(DataType.DATE, LocalDate.of(-44, 3, 15)),
            Literal.text("text"),
            Literal.TRUE,
            Literal.nullOf(DataType.DATE));
    Random random = new Random(1);
    List<List<Literal>> rows = new ArrayList<>();
    BatchBindings bindings = new BatchBindings(3);
    for (int row = 0; row < 3100; row++) {
      rows.add(random.ints(3, 0, samples.size()).mapToObj(samples::get).toList());
      bindings.add(rows.get(row));
    }
    assertThat(bindings).isEqualTo(rows);
  }
}
