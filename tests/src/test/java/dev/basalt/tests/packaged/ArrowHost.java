package dev.basalt.tests.packaged;

import dev.basalt.api.BasaltConnection;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.Schema;

/** Compiled against Arrow's own jars, and run with the all-in-one jar in their place. */
final class ArrowHost {
  private ArrowHost() {}

  public static void main(String[] arguments) throws SQLException, IOException {
    try (Connection connection = DriverManager.getConnection("jdbc:basalt:");
        BufferAllocator allocator = new RootAllocator()) {
      BasaltConnection basalt = connection.unwrap(BasaltConnection.class);
      try (ArrowReader rows = basalt.queryArrow("SELECT 42 AS n, ['a', 'b'] AS words", allocator)) {
        basalt.register("copied", rows);
      }
      try (ArrowReader rows = basalt.queryArrow("FROM copied", allocator)) {
        rows.loadNextBatch();
        VectorSchemaRoot batch = rows.getVectorSchemaRoot();
        // Arrow does both of these with Jackson, which the jar has moved.
        System.out.print(
            batch.getVector("n").getObject(0) + " " + batch.getVector("words").getObject(0));
        System.out.print(
            " " + Schema.fromJSON(batch.getSchema().toJson()).equals(batch.getSchema()));
      }
    }
  }
}
