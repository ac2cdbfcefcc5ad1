package example;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;

/** Three threads load sales through a connection pool, and a query totals them. */
public final class PooledSales {
  private static final List<String> TOWNS = List.of("Lima", "Oslo", "Pune");

  private PooledSales() {}

  public static void main(String[] arguments) throws Exception {
    HikariConfig config = new HikariConfig();
    // A pool needs a database that its connections share: a named one in memory, or a folder.
    // With plain jdbc:basalt: each connection would have its own.
    config.setJdbcUrl("jdbc:basalt:mem:sales");
    config.setMaximumPoolSize(TOWNS.size());

    ExecutorService threads = Executors.newFixedThreadPool(TOWNS.size());
    try (HikariDataSource pool = new HikariDataSource(config)) {
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("CREATE TABLE sales (town VARCHAR NOT NULL, amount INTEGER)");
      }
      List<Callable<Void>> loads = new ArrayList<>();
      for (String town : TOWNS) {
        loads.add(() -> load(pool, town, 1000 * (TOWNS.indexOf(town) + 1)));
      }
      for (Future<Void> load : threads.invokeAll(loads)) {
        load.get();
      }
      report(pool);
    } finally {
      threads.shutdown();
    }
  }

  /** One batch in one transaction. Appends to a table never conflict with each other. */
  private static Void load(DataSource pool, String town, int count) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement insert = connection.prepareStatement("INSERT INTO sales VALUES (?, ?)")) {
      connection.setAutoCommit(false);
      for (int amount = 1; amount <= count; amount++) {
        insert.setString(1, town);
        insert.setInt(2, amount);
        insert.addBatch();
      }
      insert.executeBatch();
      connection.commit();
    }
    return null;
  }

  private static void report(DataSource pool) throws SQLException {
    String sql = "SELECT town, count(*), sum(amount) FROM sales GROUP BY town ORDER BY town";
    try (Connection connection = pool.getConnection();
        PreparedStatement query = connection.prepareStatement(sql);
        ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        System.out.println(
            rows.getString(1) + ": " + rows.getLong(2) + " sales, total " + rows.getLong(3));
      }
    }
  }
}
