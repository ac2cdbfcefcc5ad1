package dev.basalt.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TpchBindingTest {
  static IntStream queries() {
    return IntStream.rangeClosed(1, 22);
  }

  static FakeCatalog schema() {
    FakeCatalog catalog = new FakeCatalog();
    for (TpchTable<?> table : TpchTable.getTables()) {
      catalog.add(
          table.getTableName(), table.getColumns().stream().map(TpchBindingTest::column).toList());
    }
    return catalog;
  }

  private static ColumnDefinition column(TpchColumn<?> column) {
    DataType type =
        switch (column.getType().getBase()) {
          case IDENTIFIER -> DataType.BIGINT;
          case INTEGER -> DataType.INTEGER;
          case DATE -> DataType.DATE;
          case DOUBLE -> DataType.decimal(15, 2);
          case VARCHAR -> DataType.VARCHAR;
        };
    return new ColumnDefinition(column.getColumnName(), type, false);
  }

  static String resource(int query, String extension) throws IOException {
    try (InputStream in = TpchTable.class.getResourceAsStream("queries/q" + query + extension)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @ParameterizedTest
  @MethodSource("queries")
  void plansWithAsManyColumnsAsTheAnswerHas(int query) throws IOException {
    FakeCatalog catalog = schema();
    List<Script.Statement> statements = Script.split(resource(query, ".sql"));
    statements.subList(0, statements.size() - 1).forEach(view -> catalog.define(view.text()));
    String row = resource(query, ".result").lines().skip(1).findFirst().orElseThrow();
    assertThat(catalog.query(statements.get(statements.size() - 1).text()).outputs())
        .hasSize(row.replaceAll("\\|$", "").split("\\|", -1).length);
  }
}
