package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schemacrawler.inclusionrule.IncludeAll;
import schemacrawler.inclusionrule.RegularExpressionInclusionRule;
import schemacrawler.schema.Catalog;
import schemacrawler.schema.Column;
import schemacrawler.schema.Index;
import schemacrawler.schema.Table;
import schemacrawler.schemacrawler.LimitOptionsBuilder;
import schemacrawler.schemacrawler.LoadOptionsBuilder;
import schemacrawler.schemacrawler.SchemaCrawlerOptions;
import schemacrawler.schemacrawler.SchemaCrawlerOptionsBuilder;
import schemacrawler.schemacrawler.SchemaInfoLevelBuilder;
import schemacrawler.tools.utility.SchemaCrawlerUtility;
import us.fatehi.utility.datasource.DatabaseConnectionSource;
import us.fatehi.utility.datasource.DatabaseConnectionSources;
import us.fatehi.utility.datasource.MultiUseUserCredentials;

class SchemaCrawlerTest {
  // SchemaCrawler carries on after a failed call, and only logs it.
  private final List<Logger> logs =
      Stream.of("schemacrawler", "us.fatehi").map(Logger::getLogger).toList();
  private final Queue<SQLException> failures = new ConcurrentLinkedQueue<>();
  private final Handler collector =
      new Handler() {
        @Override
        public void publish(LogRecord entry) {
          for (Throwable cause = entry.getThrown(); cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException failure) {
              failures.add(failure);
            }
          }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void listen() {
    for (Logger log : logs) {
      log.setUseParentHandlers(false);
      log.setLevel(Level.FINE);
      log.addHandler(collector);
    }
  }

  @AfterEach
  void stopListening() {
    logs.forEach(log -> log.removeHandler(collector));
  }

  @Test
  @SuppressWarnings("try") // The source's close method declares Exception.
  void crawlsEverything(@TempDir Path folder) throws Exception {
    String url = "jdbc:basalt:" + folder;
    try (Connection owner = DriverManager.getConnection(url)) {
      owner
          .createStatement()
          .execute(
              """
        CREATE SCHEMA shop;
        CREATE TABLE shop.order_lines (line INTEGER, "order" BIGINT, price DECIMAL(9,2) DEFAULT 0 NOT NULL,
          tags VARCHAR[], code UUID UNIQUE, PRIMARY KEY ("order", line));
        CREATE INDEX by_price ON shop.order_lines (price);
        CREATE TABLE shop.orderXlines (other INTEGER);
        CREATE VIEW totals AS SELECT sum(price) AS total FROM shop.order_lines
        """);
    }
    SchemaCrawlerOptions options =
        SchemaCrawlerOptionsBuilder.newSchemaCrawlerOptions()
            .withLimitOptions(
                LimitOptionsBuilder.builder()
                    .includeSchemas(new IncludeAll())
                    .includeRoutines(new RegularExpressionInclusionRule(".*"))
                    .toOptions())
            .withLoadOptions(
                LoadOptionsBuilder.builder()
                    .withSchemaInfoLevel(SchemaInfoLevelBuilder.maximum())
                    .toOptions());

    Catalog catalog;
    try (DatabaseConnectionSource source =
        DatabaseConnectionSources.newDatabaseConnectionSource(url, new MultiUseUserCredentials())) {
      catalog = SchemaCrawlerUtility.getCatalog(source, options);
    }

    assertThat(failures).isEmpty();
    assertThat(catalog.getDatabaseInfo().getDatabaseProductName()).isEqualTo("Basalt");
    assertThat(catalog.getJdbcDriverInfo().getDriverProperties())
        .anyMatch(property -> property.getName().equals("memory_limit"));
    assertThat(catalog.getTables())
        .extracting(table -> table.getSchema() + "." + table.getName() + " " + table.getTableType())
        .containsExactlyInAnyOrder(
            "main.totals view", "shop.order_lines table", "shop.orderXlines table");
    Table lines =
        catalog
            .lookupTable(catalog.lookupSchema("shop").orElseThrow(), "order_lines")
            .orElseThrow();
    assertThat(lines.getColumns())
        .extracting(Column::getName)
        .containsExactly("line", "order", "price", "tags", "code");
    Column price = lines.lookupColumn("price").orElseThrow();
    assertThat(Arrays.<Object>asList(price.getWidth(), price.getDefaultValue(), price.isNullable()))
        .containsExactly("(9, 2)", "0", false);
    assertThat(lines.getPrimaryKey().getConstrainedColumns())
        .extracting(Column::getName)
        .containsExactly("order", "line");
    assertThat(lines.getIndexes())
        .extracting(Index::isUnique)
        .containsExactlyInAnyOrder(true, true, false);
  }
}
