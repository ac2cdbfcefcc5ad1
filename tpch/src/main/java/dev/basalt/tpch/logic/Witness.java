package dev.basalt.tpch.logic;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Another engine, which catches up with a script only when it is asked about a wrong result. */
final class Witness implements AutoCloseable {
  private final Connector connector;
  private final Queue<String> backlog = new ArrayDeque<>();
  private @Nullable Connection connection;

  Witness(Connector connector) {
    this.connector = connector;
  }

  /** Notes a statement that has succeeded on the tested engine. */
  void follow(String sql) {
    backlog.add(sql);
  }

  List<String> answer(Step.Question question) throws SQLException {
    if (connection == null) {
      connection = connector.open();
    }
    while (!backlog.isEmpty()) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(backlog.remove());
      }
    }
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(question.sql())) {
      return Rendering.values(result, question);
    }
  }

  @Override
  public void close() throws SQLException {
    if (connection != null) {
      connection.close();
    }
  }
}
