package dev.basalt.tpch.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.trino.tpch.Distributions;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.TextPool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TpchGeneratorTest {
  @Test
  void joinsParallelChunksIntoWhatOnePassGives() throws IOException {
    int textBytes = 1 << 16;
    Distributions words = Distributions.getDefaultDistributions();
    List<String> expected = new ArrayList<>();
    // The orders of this scale do not divide evenly among its three chunks.
    for (LineItem row :
        new LineItemGenerator(0.010001, 1, 1, words, new TextPool(textBytes, words))) {
      String line = row.toLine();
      expected.add(line.substring(0, line.length() - 1));
    }
    StringWriter progress = new StringWriter();
    TpchGenerator generator =
        new TpchGenerator(
            Scale.parse("0.010001"), 3, new Progress(new PrintWriter(progress), true), textBytes);
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    assertThat(generator.write(TpchTable.LINEITEM, out)).isEqualTo(expected.size());
    assertThat(out.toString(UTF_8).lines().toList()).isEqualTo(expected);
    assertThat(progress.toString())
        .containsPattern("lineitem +33%\r +lineitem +66%\r +lineitem +100%");
  }

  @Test
  void declaresExactTypesAndNoKeys() {
    assertThat(TpchTable.SUPPLIER.createStatement())
        .isEqualTo(
            "CREATE TABLE supplier (s_suppkey BIGINT NOT NULL, s_name VARCHAR NOT NULL, s_address VARCHAR NOT NULL, s_nationkey INTEGER NOT NULL, s_phone VARCHAR NOT NULL, s_acctbal DECIMAL(15,2) NOT NULL, s_comment VARCHAR NOT NULL)");
  }
}
