package dev.basalt.tpch.validate;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All rows of a query's answer, in the order given, detached from the driver that gave them. */
public final class Result {
  private final List<Column> columns;
  private final List<List<@Nullable Object>> rows;

  Result(List<Column> columns, List<List<@Nullable Object>> rows) {
    this.columns = List.copyOf(columns);
    this.rows = Collections.unmodifiableList(rows);
  }

  /** Runs a query and reads its answer. */
  public static Result query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet resultSet = statement.executeQuery(sql)) {
      return read(resultSet);
    }
  }

  /** Reads every cell of the remaining rows, once each. The caller closes the result set. */
  public static Result read(ResultSet resultSet) throws SQLException {
    return JdbcReader.read(resultSet);
  }

  /** Starts a result that is written out by hand or parsed from a file. */
  public static Builder withColumns(TypeFamily... families) {
    return new Builder(
        Arrays.stream(families).map(family -> new Column("", family.name(), family)).toList());
  }

  public List<Column> columns() {
    return columns;
  }

  public List<List<@Nullable Object>> rows() {
    return rows;
  }

  /** Collects the rows of a result. */
  public static final class Builder {
    private final List<Column> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    private Builder(List<Column> columns) {
      this.columns = columns;
    }

    /**
     * Adds a row of numbers, strings, booleans, byte arrays, UUIDs, {@code java.time} values, lists
     * (for structs too), maps and nulls.
     */
    public Builder row(@Nullable Object... values) {
      if (values.length != columns.size()) {
        throw new IllegalArgumentException(
            "A row of " + values.length + " values does not fit " + columns.size() + " columns");
      }
      rows.add(Arrays.stream(values).map(Values::normalize).toList());
      return this;
    }

    public Result build() {
      return new Result(columns, List.copyOf(rows));
    }
  }
}
