package dev.basalt.shell.startup;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Takes a URL and statements, and prints the first row of the last as the shell's CSV would. */
final class FirstRow {
  private FirstRow() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        Statement statement = connection.createStatement()) {
      for (int i = 1; i < arguments.length; i++) {
        statement.execute(arguments[i]);
      }
      ResultSet rows = statement.getResultSet();
      rows.next();
      System.out.println(String.join(",", rows.getString(1), rows.getString(2)));
    }
  }
}
