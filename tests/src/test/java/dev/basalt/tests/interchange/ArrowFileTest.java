package dev.basalt.tests.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(600)
class ArrowFileTest extends InterchangeTestBase {
  /** The table of every type, as Arrow Java prints its fields and values. */
  static final List<String> EVERY_TYPE_IN_ARROW =
      List.of(
          "[b: Bool, i1: Int(8, true), i2: Int(16, true), i4: Int(32, true), i8: Int(64, true),"
              + " d: Decimal(9, 2, 128), w: Decimal(38, 10, 128), r: FloatingPoint(SINGLE),"
              + " f: FloatingPoint(DOUBLE), s: Utf8, y: Binary, dt: Date(DAY),"
              + " t: Time(MICROSECOND, 64), ts: Timestamp(MICROSECOND, null),"
              + " tz: Timestamp(MICROSECOND, UTC), iv: Interval(MONTH_DAY_NANO),"
              + " u: FixedSizeBinary(16), l: List<item: Int(32, true)>,"
              + " st: Struct<a: Int(32, true), b: List<item: Utf8>>,"
              + " m: Map(false)<entries: Struct<key: Utf8 not null, value: Date(DAY)> not null>]",
          "true|127|32767|2147483647|9223372036854775807|1234567.89"
              + "|1234567890123456789012345678.0123456789|1.5|0.1|é\"\\😀|00ff61|19782|86399999999"
              + "|2024-05-06T07:08:09.123456|1714972089000000|P14M3D PT4H5M6.5S"
              + "|00112233445566778899aabbccddeeff|[1,null,3]|{\"a\":1,\"b\":[\"x\",null]}"
              + "|[{\"key\":\"k\",\"value\":18263},{\"key\":\"n\"}]",
          String.join("|", Collections.nCopies(20, "null")),
          "false|-128|-32768|-2147483648|-9223372036854775808|-0.05|-1E-10|-Infinity|NaN|||-719162|0"
              + "|1969-12-31T23:59:59.999999|0|P-1D PT0S|ffffffffffffffff0000000000000000|[]|{}|[]");

  @Test
  void arrowJavaAndBasaltReadEachOthersFiles() throws Exception {
    statement.execute(EVERY_TYPE);
    List<String> codecs = List.of("none", "lz4", "zstd");
    for (String codec : codecs) {
      for (String ending : List.of(".arrow", ".arrows")) {
        statement.execute(
            "COPY every TO %s (COMPRESSION %s)".formatted(file(codec + ending), codec));
      }
      statement.execute(
          "COPY (SELECT n, 'v' || n % 3 FROM generate_series(1, 2500) g(n)) TO "
              + "%s (COMPRESSION %s, ROW_GROUP_SIZE 1000)"
                  .formatted(file(codec + "-long.arrow"), codec));
    }
    statement.execute("COPY (SELECT * FROM every LIMIT 0) TO " + file("empty.arrow"));
    runJava(ArrowPeer.class, "--add-opens=java.base/java.nio=ALL-UNNAMED");

    for (String codec : codecs) {
      assertThat(described(codec + ".arrow")).isEqualTo(EVERY_TYPE_IN_ARROW);
      assertThat(described(codec + ".arrows")).isEqualTo(EVERY_TYPE_IN_ARROW);
      assertThat(described(codec + "-long.arrow").stream().skip(1).toList())
          .isEqualTo(IntStream.rangeClosed(1, 2500).mapToObj(n -> n + "|v" + n % 3).toList());
    }
    assertThat(bytesOf("zstd-long.arrow").length).isLessThan(bytesOf("none-long.arrow").length);
    assertThat(described("empty.arrow")).containsExactly(EVERY_TYPE_IN_ARROW.get(0));

    for (String name : List.of("unusual.arrow", "legacy.arrows")) {
      assertThat(columns(file(name))).isEqualTo(ArrowSamples.COLUMNS);
      assertThat(rows("FROM " + file(name))).isEqualTo(ArrowSamples.ROWS);
    }
    assertThat(rows("FROM " + file("dictionaries.arrows")))
        .containsExactly("a", "null", "null", "c", "a", "z");
    assertThat(rows("SELECT id FROM " + file("union.arrow"))).containsExactly("5", "6");
    assertFails("HYC00", () -> rows("FROM " + file("union.arrow")))
        .hasMessageContainingAll("'either'", "union.arrow", "a union");

    mutate(
        "unusual.arrow",
        "legacy.arrows",
        "dictionaries.arrows",
        "none.arrows",
        "lz4.arrow",
        "zstd-long.arrow");
  }

  private List<String> described(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name + ".txt"));
  }

  /** Arrow has no checksums, so a changed value may pass. Whatever passes must be fit to write. */
  private void mutate(String... names) throws Exception {
    Random random = new Random(6);
    int refused = 0;
    for (String name : names) {
      byte[] sound = bytesOf(name);
      for (int round = 0; round < 60 * SCALE; round++) {
        String damaged = write("damaged.arrow", Mutations.of(sound, random));
        try {
          rows("FROM " + damaged);
        } catch (SQLException e) {
          Mutations.assertBlames("damaged.arrow", e);
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(60 * SCALE);
  }

  @Test
  void aFileCutShortNeverPassesForAWholeOne() throws Exception {
    for (String name : List.of("whole.arrow", "whole.arrows")) {
      statement.execute(
          "COPY (FROM generate_series(1, 4) g(n)) TO " + file(name) + " (ROW_GROUP_SIZE 2)");
      byte[] whole = bytesOf(name);
      for (int length = 0; length < whole.length; length += 4) {
        String cut = write("cut.arrow", Arrays.copyOf(whole, length));
        try {
          rows("SELECT sum(n) FROM " + cut);
          assertThat(warnings()).singleElement().asString().contains("cut.arrow", "cut short");
        } catch (SQLException e) {
          assertThat(e.getSQLState()).isEqualTo("22P04");
          Mutations.assertBlames("cut.arrow", e);
        }
      }
    }
  }

  @Test
  void otherFormatsAreNamed() throws Exception {
    String parquet = write("a.arrow", "PAR1....PAR1");
    assertFails("22P04", () -> rows("FROM " + parquet))
        .hasMessageContainingAll("a.arrow", "Parquet");
    String text = write("b.arrow", "id,name\n1,x\n");
    assertFails("22P04", () -> rows("FROM " + text))
        .hasMessageContainingAll("b.arrow", "no Arrow file");
  }

  @Test
  void bigEndianValuesAreSwapped() throws Exception {
    assertThat(rows("FROM " + write("big.arrows", bigEndianStream(2))))
        .containsExactly("258", "-2");
  }

  @Test
  void aClaimedLengthIsCheckedBeforeMemoryIsReserved() throws Exception {
    String lying = write("lying.arrows", bigEndianStream(1L << 40));
    assertFails("22P04", () -> rows("FROM " + lying))
        .hasMessageContainingAll("lying.arrows", "column 'n'", "a buffer of 8 bytes");
  }

  /** Two 32-bit integers, in a batch that claims so many rows. */
  private static byte[] bigEndianStream(long rows) {
    ByteBuffer stream = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
    FlatBufferBuilder builder = new FlatBufferBuilder();
    int type = Int.createInt(builder, 32, true);
    int field =
        Field.createField(builder, builder.createString("n"), true, Type.Int, type, 0, 0, 0);
    int fields = Schema.createFieldsVector(builder, new int[] {field});
    put(
        stream,
        builder,
        MessageHeader.Schema,
        Schema.createSchema(builder, Endianness.Big, fields, 0, 0),
        0);

    builder = new FlatBufferBuilder();
    RecordBatch.startNodesVector(builder, 1);
    FieldNode.createFieldNode(builder, rows, 0);
    int nodes = builder.endVector();
    RecordBatch.startBuffersVector(builder, 2);
    Buffer.createBuffer(builder, 0, 8);
    Buffer.createBuffer(builder, 0, 0);
    int batch = RecordBatch.createRecordBatch(builder, rows, nodes, builder.endVector(), 0, 0);
    put(stream, builder, MessageHeader.RecordBatch, batch, 8);
    stream.put(HexFormat.of().parseHex("00000102fffffffe")).putInt(-1).putInt(0);
    return Arrays.copyOf(stream.array(), stream.position());
  }

  private static void put(
      ByteBuffer stream, FlatBufferBuilder builder, byte kind, int header, int body) {
    builder.finish(Message.createMessage(builder, MetadataVersion.V5, kind, header, body, 0));
    byte[] metadata = builder.sizedByteArray();
    stream.putInt(-1).putInt(metadata.length).put(metadata);
  }

  @Test
  void oneLargeBatchIsReadUnderASmallMemoryLimit() throws Exception {
    statement.execute(
        "COPY (FROM generate_series(1, 1500000) g(n)) TO "
            + file("one.arrow")
            + " (ROW_GROUP_SIZE 1500000)");
    statement.execute("SET memory_limit = '4MB'");
    assertThat(rows("SELECT sum(n), count(*) FROM " + file("one.arrow")))
        .containsExactly("1125000750000|1500000");
  }

  @Test
  void anIntervalThatArrowCannotHoldIsRefused() {
    assertFails(
            "22008",
            () ->
                statement.execute(
                    "COPY (SELECT INTERVAL '3000000 hours' AS long) TO " + file("i.arrow")))
        .hasMessageContainingAll("292 years", "'long'");
    assertThat(folder).isEmptyDirectory();
  }
}
