package dev.basalt.tests.jdbc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargeObjectsTest extends JdbcTestBase {
  @Test
  void createdValuesAreWrittenAndStored() throws Exception {
    Clob clob = connection.createClob();
    clob.setString(1, "basket");
    try (Writer writer = clob.setCharacterStream(4)) {
      writer.write("alt é");
    }
    Blob blob = connection.createBlob();
    try (OutputStream stream = blob.setBinaryStream(1)) {
      stream.write(new byte[] {1, 2, 3, 4});
      stream.write(255);
    }
    blob.setBytes(2, new byte[] {7, 8, 9}, 1, 1);

    PreparedStatement echo = connection.prepareStatement("SELECT ?, hex(?), ?");
    echo.setClob(1, clob);
    echo.setBlob(2, blob);
    echo.setURL(3, URI.create("https://example.org/a?b").toURL());
    assertThat(rows(echo.executeQuery()))
        .containsExactly("basalt é|01080304FF|https://example.org/a?b");
  }

  @Test
  void aReadValueIsACopyThatOutlivesItsResult() throws Exception {
    ResultSet result =
        row("SELECT 'banana' AS s, X'0102010203' AS b, '' AS empty, NULL AS nothing");
    Clob clob = result.getNClob("s");
    Blob blob = result.getBlob("b");
    assertThat(result.getClob("empty").getSubString(1, 5)).isEmpty();
    assertThat(result.getBlob("empty").getBytes(1, 0)).isEmpty();
    assertThat(result.getClob("nothing")).isNull();
    assertFails("22P02", () -> result.getURL("s"));
    result.close();

    assertThat(List.of(clob.length(), clob.position("na", 4), clob.position("na", 99)))
        .containsExactly(6L, 5L, -1L);
    assertThat(clob.getSubString(5, 100)).isEqualTo("na");
    assertThat(new String(clob.getAsciiStream().readAllBytes(), US_ASCII)).isEqualTo("banana");
    StringWriter middle = new StringWriter();
    try (Reader reader = clob.getCharacterStream(2, 3)) {
      reader.transferTo(middle);
    }
    assertThat(middle).hasToString("ana");
    assertThat(blob.position(new byte[] {2, 3}, 1)).isEqualTo(4);
    assertThat(blob.getBinaryStream(4, 2).readAllBytes()).containsExactly(2, 3);
    blob.truncate(1);
    assertThat(blob.getBytes(1, 9)).containsExactly(1);

    assertFails("22011", () -> clob.getSubString(0, 1));
    assertFails("22011", () -> clob.getCharacterStream(2, 6));
    assertFails("22011", () -> blob.setBytes(3, new byte[1]));
    assertFails("22011", () -> blob.truncate(2));
    clob.free();
    clob.free();
    assertFails("55000", clob::length);
  }

  @Test
  void maxFieldSizeCutsTextBetweenCharactersAndLeavesNumbers() throws SQLException {
    statement.setMaxFieldSize(4);
    ResultSet result = row("SELECT 'abcé', X'0102030405', 1234567, 'abcd'");
    assertThat(result.getString(1)).isEqualTo("abc");
    assertThat((byte[]) result.getObject(2)).containsExactly(1, 2, 3, 4);
    assertThat(result.getString(3)).isEqualTo("1234567");
    assertThat(result.getObject(4)).isEqualTo("abcd");
    statement.setMaxFieldSize(0);
    assertThat(row("SELECT 'abcé'").getString(1)).isEqualTo("abcé");
  }
}
