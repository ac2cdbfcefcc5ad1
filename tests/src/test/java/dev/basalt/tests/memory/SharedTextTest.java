package dev.basalt.tests.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Text that many batches take from one dictionary counts once, so what fits does not spill. */
class SharedTextTest extends SmallLimitTestBase {
  /** 60,000 rows, each with one of three texts of 100,000 bytes. */
  private static final String REPEATED =
      "(SELECT i, doc FROM range(60000) r(i) JOIN docs ON g = i % 3)";

  @BeforeEach
  void createDocs() throws SQLException {
    run("SET memory_limit = '32MB'");
    run("CREATE TABLE docs AS SELECT i AS g, repeat('x', 99999) || i AS doc FROM range(3) r(i)");
  }

  @Test
  void aLongValueThatRowsRepeatIsHeldOnce() throws IOException, SQLException {
    // Makes spilling fail.
    Files.delete(temporary);
    Files.createFile(temporary);
    for (String rows :
        new String[] {
          "SELECT doc, 1 AS n FROM @ ORDER BY -i LIMIT 1000000",
          "SELECT doc, 1 AS n FROM @ ORDER BY -i LIMIT 60000",
          "SELECT doc, sign(row_number() OVER (ORDER BY -i)) AS n FROM @",
          "SELECT doc, sign(row_number() OVER (PARTITION BY i % 100 ORDER BY -i)) AS n FROM @",
          "SELECT a.doc, strlen(b.doc) // 100000 AS n FROM @ a FULL JOIN @ b ON a.i = b.i"
        }) {
      assertThat(query("SELECT sum(strlen(doc) * n) FROM (" + rows.replace("@", REPEATED) + ")"))
          .as(rows)
          .isEqualTo("6000000000");
    }
  }

  @Test
  void aLongValueIsNotCopiedForEachRowThatSpills() throws SQLException {
    run("SET memory_limit = '9MB'");
    // The build side is too large, and the probe side's texts would take 6 GB.
    assertThat(
            query(
                """
                SELECT sum(strlen(doc) + strlen(text))
                FROM %s a
                FULL JOIN (SELECT i, lpad(i::VARCHAR, 100, '0') AS text FROM range(50000) r(i)) b ON a.i = b.i
                """
                    .formatted(REPEATED)))
        .isEqualTo("5005000000");
  }
}
