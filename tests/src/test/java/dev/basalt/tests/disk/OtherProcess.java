package dev.basalt.tests.disk;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;

/** Another JVM that opens a database when it is told to. */
final class OtherProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final PrintStream orders;

  OtherProcess() throws IOException {
    this.process = Databases.start(OtherProcess.class);
    this.answers = process.inputReader(StandardCharsets.UTF_8);
    this.orders = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
  }

  /** Closes its connection and opens another. Returns "open", or the error's state and message. */
  String open(String location) throws IOException {
    orders.println(location);
    return answers.readLine();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] arguments) throws IOException, SQLException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    Connection connection = Databases.open("");
    for (String location = in.readLine(); location != null; location = in.readLine()) {
      connection.close();
      try {
        connection = Databases.open(location);
        System.out.println("open");
      } catch (SQLException e) {
        System.out.println(e.getSQLState() + " " + e.getMessage());
      }
    }
  }
}
