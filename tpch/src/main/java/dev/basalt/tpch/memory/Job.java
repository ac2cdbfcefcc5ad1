package dev.basalt.tpch.memory;

import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.query.Query;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.TypeFamily;
import dev.basalt.tpch.validate.Validator;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;

/**
 * A query and how its answer is read and judged.
 *
 * @param reading gives the result that is compared with DuckDB's
 */
public record Job(String name, String sql, Reading reading, Validator validator) {
  private static final long ODD = 0x9E3779B97F4A7C15L;

  /** Reads every cell of every row. */
  public interface Reading {
    Result read(ResultSet rows) throws SQLException;
  }

  public static Job of(Query query, Scale scale) {
    return new Job(query.name(), query.sql(scale), Result::read, query.validator());
  }

  /** Three queries that each hold most of lineitem, or of its widest column. */
  public static List<Job> large() {
    return List.of(
        digested(
            "sort", "SELECT * FROM lineitem ORDER BY l_comment, l_orderkey, l_linenumber", true),
        digested(
            "group",
            "SELECT l_comment, count(*), sum(l_quantity), min(l_shipdate) FROM lineitem GROUP BY l_comment",
            false),
        new Job(
            "join",
            "SELECT count(*), sum(a.l_quantity * b.l_linenumber), sum(a.l_orderkey % 1000 * (b.l_partkey % 1000))"
                + " FROM lineitem a JOIN lineitem b ON a.l_comment = b.l_comment",
            Result::read,
            Validator.forQuery("join")));
  }

  private static Job digested(String name, String sql, boolean ordered) {
    return new Job(name, sql, rows -> digest(rows, ordered), Validator.forQuery(name));
  }

  /** The number of rows and a checksum of their text, for a result that is too large to keep. */
  static Result digest(ResultSet rows, boolean ordered) throws SQLException {
    int columns = rows.getMetaData().getColumnCount();
    long count = 0;
    long checksum = 0;
    for (; rows.next(); count++) {
      long hash = ordered ? count : 0;
      for (int column = 1; column <= columns; column++) {
        hash = (hash + 1 + Objects.hashCode(rows.getString(column))) * ODD;
        hash ^= hash >>> 29;
      }
      checksum += hash;
    }
    return Result.withColumns(TypeFamily.EXACT, TypeFamily.EXACT).row(count, checksum).build();
  }

  Result run(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      return reading.read(rows);
    }
  }
}
