package dev.basalt.tests.interchange;

import dev.basalt.api.Appender;
import dev.basalt.api.BasaltConnection;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;

/** The examples of docs/java-api.md, as a program that needs no JVM flag. */
public final class ApiTour {
  static final String BEFORE_ARROW = "No Arrow memory so far";

  private ApiTour() {}

  public static void main(String[] arguments) throws SQLException, IOException {
    try (Connection connection = DriverManager.getConnection("jdbc:basalt:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE people (name VARCHAR NOT NULL, age INTEGER)");
      BasaltConnection basalt = connection.unwrap(BasaltConnection.class);
      try (Appender appender = basalt.appender("people")) {
        appender.append("Ada").append(36).endRow();
        appender.appendRow("Bo", 41);
      }
      String file = "'" + Path.of(arguments[0], "people.arrow") + "'";
      statement.execute("COPY people TO " + file + " (COMPRESSION zstd)");
      statement.execute("CREATE TABLE copied AS FROM " + file);
      System.out.println(BEFORE_ARROW);
      WithArrow.run(connection, basalt);
    }
  }

  /** Apart, so that verifying the class above loads none of Arrow's. */
  private static final class WithArrow {
    static void run(Connection connection, BasaltConnection basalt)
        throws SQLException, IOException {
      try (BufferAllocator allocator = new RootAllocator()) {
        read(connection, basalt, allocator);
        try (IntVector ages = new IntVector("age", allocator)) {
          ages.setSafe(0, 30);
          ages.setSafe(1, 46);
          ages.setValueCount(2);
          basalt.register("ages", VectorSchemaRoot.of(ages));
        }
        try (ArrowReader reader = basalt.queryArrow("SELECT avg(age) FROM ages", allocator)) {
          while (reader.loadNextBatch()) {
            System.out.println("average " + reader.getVectorSchemaRoot().getVector(0).getObject(0));
          }
        }
      }
    }

    private static void read(
        Connection connection, BasaltConnection basalt, BufferAllocator allocator)
        throws SQLException, IOException {
      try (PreparedStatement query = connection.prepareStatement("FROM people WHERE age > ?")) {
        query.setInt(1, 40);
        try (ArrowReader reader = basalt.toArrow(query.executeQuery(), allocator)) {
          VectorSchemaRoot batch = reader.getVectorSchemaRoot();
          VarCharVector names = (VarCharVector) batch.getVector("name");
          IntVector ages = (IntVector) batch.getVector("age");
          while (reader.loadNextBatch()) {
            for (int row = 0; row < batch.getRowCount(); row++) {
              System.out.println(names.getObject(row) + " " + ages.get(row));
            }
          }
        }
      }
    }
  }
}
