package dev.basalt.core.segment;

import static dev.basalt.core.type.DataType.BIGINT;
import static dev.basalt.core.type.DataType.DOUBLE;
import static dev.basalt.core.type.DataType.VARCHAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/**
 * Bytes and hashes worked out from docs/segments.md. Databases on disk depend on them, so a failure
 * here is never mended by changing what is expected.
 */
class FormatTest {
  private static final String FLAT =
      """
      58000000 01000000 04000000 01000000 01000000 03000000 00000000 00000000
      0400000000000000
      0a00000000000000 0f00000000000000 01000000 03000000 0100000000000000
      010a000000000000 0000000000000000
      """;

  private static StoredSegment open(DataType type, String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
    return Segments.open(type, ByteBuffer.wrap(bytes), null);
  }

  private static List<Object> read(DataType type, String hex) {
    StoredSegment segment = open(type, hex);
    Vector values = Vector.of(type);
    segment.read(0, segment.rowCount(), values, new Scratch());
    return Segments.values(type, values);
  }

  @Test
  void readsAndWritesFlatIntegers() {
    assertThat(read(BIGINT, FLAT)).containsExactly(11L, 10L, null, 15L);
    assertThat(Segments.of(BIGINT, 11L, 10L, null, 15L).buffer())
        .isEqualTo(open(BIGINT, FLAT).buffer());
  }

  @Test
  void readsBlocksAndAStep() {
    List<Object> values =
        read(
            BIGINT,
            """
            70000000 01000000 82000000 00000000 00000000 81000000 01000000 00000000
            fbffffffffffffff 4500000000000000 02000000 01000000 0200000000000000
            0000000000000000 2400000000000000
            0000000000000000 ffffffffffffffff 0200000000000000 0000000000000000
            """);
    assertThat(values.subList(0, 64)).containsOnly(-5L);
    assertThat(values.subList(64, 128)).containsOnly(-3L);
    assertThat(values.subList(128, 130)).containsExactly(67L, 69L);
  }

  @Test
  void readsCompressedText() {
    assertThat(
            read(
                VARCHAR,
                """
                88000000 08000000 02000000 00000000 01000000 00000000 00000000 00000000
                0d00000000000000
                0200000000000000 6162000000000000 626173616c746963 0208000000000000
                0080020000000000
                ffffffffffffffff 0000000000000000 01000000 01000000 0100000000000000
                0500000000000000 0000000000000000
                0100ff2100000000
                """))
        .containsExactly("basaltic", "ab!ab");
  }

  @Test
  void readsADictionary() {
    assertThat(
            read(
                VARCHAR,
                """
                90000000 04000000 03000000 00000000 01000000 00000000 00000000 00000000
                0000000000000000 0100000000000000 01000000 01000000 0100000000000000
                0500000000000000 0000000000000000
                40000000 05000000 02000000 00000000 00000000 01000000 01000000 00000000
                0000020000000000 0000000000000000 0000000000000000 6e6f6f6b00000000
                """))
        .containsExactly("ok", "no", "ok");
  }

  @Test
  void readsListsOfStructsOfWideAndFloatingValues() {
    DataType pair =
        DataType.struct(
            List.of(
                new DataType.Field("a", DataType.decimal(38, 0)),
                new DataType.Field("b", DataType.REAL)));
    assertThat(
            read(
                DataType.list(pair),
                """
                c0000000 06000000 01000000 00000000 00000000 00000000 01000000 00000000
                0000010000000000 0000000000000000 0000000000000000
                88000000 07000000 01000000 00000000 00000000 00000000 01000000 00000000
                40000000 02000000 01000000 00000000 00000000 00000000 01000000 00000000
                0500000000000000 0500000000000000 0100000000000000 0100000000000000
                28000000 03000000 01000000 00000000 00000000 00000000 01000000 00000000
                0000c03f00000000
                """))
        .containsExactly(List.of(List.of(new BigDecimal("18446744073709551621"), 1.5)));
  }

  @Test
  void refusesTagsThatItDoesNotKnow() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(BIGINT, FLAT.replace("58000000 01", "58000000 63")))
        .withMessageContaining("tag 99");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(BIGINT, FLAT.replace("0f00000000000000 01", "0f00000000000000 63")))
        .withMessageContaining("tag 99");
  }

  private static long hash(DataType type, Object value) {
    return SketchHash.of(Values.single(type, value), 0);
  }

  @Test
  void hashesEveryKindOfValue() {
    assertThat(hash(BIGINT, 0L)).isEqualTo(0x45388E6EF3DA3023L);
    assertThat(hash(BIGINT, -7L)).isEqualTo(0xF312322FA7355BAAL);
    assertThat(hash(DataType.decimal(38, 0), new BigDecimal("18446744073709551621")))
        .isEqualTo(0x82F8E826D389E2EDL);
    assertThat(hash(DOUBLE, 1.5)).isEqualTo(0x5AC3EE9A009BD7E0L);
    assertThat(hash(DOUBLE, -0.0)).isEqualTo(0x45388E6EF3DA3023L);
    assertThat(hash(DOUBLE, Double.longBitsToDouble(-1))).isEqualTo(0x3DB24FF8A07AC592L);
    assertThat(hash(VARCHAR, "")).isEqualTo(0x0D524DAE77873490L);
    assertThat(hash(VARCHAR, "basaltic")).isEqualTo(0x4A58A6D49367C66CL);
    assertThat(hash(VARCHAR, "Łódź and back")).isEqualTo(0xDED8119B8912BD67L);
    assertThat(hash(DataType.INTERVAL, new Interval(1, 2, 3))).isEqualTo(0x39C670E075108EEFL);
    assertThat(hash(DataType.list(BIGINT), Arrays.asList(4L, null))).isEqualTo(0x57DD335AAA6BF5FAL);
    DataType pair =
        DataType.struct(List.of(new DataType.Field("a", VARCHAR), new DataType.Field("b", BIGINT)));
    assertThat(hash(pair, Arrays.asList("a", null))).isEqualTo(0x2DC6E2E35DA8227FL);
  }

  @Test
  void storesTheSketchAfterTheHeader() {
    ByteBuffer segment = Segments.of(BIGINT, LongStream.range(0, 8192).boxed().toList()).buffer();
    byte[] registers = new byte[4096];
    segment.get(32, registers);
    CRC32 checksum = new CRC32();
    checksum.update(registers);
    assertThat(HexFormat.of().formatHex(registers)).startsWith("01050200010103030302060301020202");
    assertThat(checksum.getValue()).isEqualTo(0xDDA7006DL);
  }
}
