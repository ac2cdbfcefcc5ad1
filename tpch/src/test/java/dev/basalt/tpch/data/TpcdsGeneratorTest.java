package dev.basalt.tpch.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TpcdsGeneratorTest {
  @Test
  void writesEachReturnWithItsSale() throws IOException {
    Table sales = new TpcdsTable(io.trino.tpcds.Table.WEB_SALES);
    Table returns = new TpcdsTable(io.trino.tpcds.Table.WEB_RETURNS);
    ByteArrayOutputStream sold = new ByteArrayOutputStream();
    ByteArrayOutputStream returned = new ByteArrayOutputStream();
    Progress silent = new Progress(new PrintWriter(Writer.nullWriter()), false);
    Map<Table, Long> rows =
        new TpcdsGenerator(Scale.parse("0.001"), 2, silent)
            .write(Map.of(sales, sold, returns, returned));

    // The specification's tables have 34 and 24 columns, and are keyed by item and order number.
    List<String> salesKeys = keys(sold, 34, 3, 17);
    List<String> returnKeys = keys(returned, 24, 2, 13);
    assertThat(returnKeys).isNotEmpty().isSubsetOf(salesKeys);
    assertThat(rows)
        .isEqualTo(Map.of(sales, (long) salesKeys.size(), returns, (long) returnKeys.size()));
    assertThat(Workload.TPCDS.tables()).hasSize(24);
  }

  private static List<String> keys(ByteArrayOutputStream file, int columns, int item, int order) {
    List<String[]> rows = file.toString(UTF_8).lines().map(line -> line.split("\\|", -1)).toList();
    assertThat(rows).allMatch(cells -> cells.length == columns);
    return rows.stream().map(cells -> cells[item] + " " + cells[order]).toList();
  }
}
