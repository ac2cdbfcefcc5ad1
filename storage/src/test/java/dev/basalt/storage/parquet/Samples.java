package dev.basalt.storage.parquet;

import static dev.basalt.storage.parquet.CraftedFile.data;
import static dev.basalt.storage.parquet.CraftedFile.dataV2;
import static dev.basalt.storage.parquet.CraftedFile.dictionary;
import static dev.basalt.storage.parquet.CraftedFile.group;
import static dev.basalt.storage.parquet.CraftedFile.leaf;
import static java.util.Arrays.asList;
import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Float16Type;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** Small files of one column, whose bytes and values follow from the format's specification. */
final class Samples {
  private Samples() {}

  record Sample(String name, InMemoryFile file, List<?> values) {
    @Override
    public String toString() {
      return name;
    }
  }

  static SchemaElement text(String name) {
    return leaf(name, REQUIRED, Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
  }

  static List<Sample> all() {
    return Stream.of(encodings(), types(), nested()).flatMap(List::stream).toList();
  }

  private static Sample flat(
      String name, SchemaElement field, List<?> values, CraftedFile.Page... pages) {
    return new Sample(name, new CraftedFile(values.size(), 1, field).chunk(pages).build(), values);
  }

  private static List<Sample> encodings() {
    CraftedFile.Page oldLevels = data(3, Encoding.PLAIN, "a0 07000000 09000000");
    oldLevels.header().data_page_header.setDefinition_level_encoding(Encoding.BIT_PACKED);
    return List.of(
        flat("BIT_PACKED levels", leaf("c", OPTIONAL, Type.INT32), asList(7L, null, 9L), oldLevels),
        flat(
            "a dictionary, then plain pages",
            text("c"),
            List.of("b", "a", "b", "b", "b", "é", ""),
            dictionary(2, "01000000 61 01000000 62"),
            data(3, Encoding.PLAIN_DICTIONARY, "01 03 05"),
            data(2, Encoding.RLE_DICTIONARY, "01 04 01"),
            data(2, Encoding.PLAIN, "02000000 c3a9 00000000")),
        flat(
            "deltas whose unused widths are rubbish",
            leaf("c", REQUIRED, Type.INT64),
            List.of(7L, 5L, 3L, 1L, 2L, 3L, 4L, 5L),
            data(8, Encoding.DELTA_BINARY_PACKED, "8001 04 08 0e 03 02ffffff c03f000000000000")),
        flat(
            "deltas that wrap around",
            leaf("c", REQUIRED, Type.INT32),
            List.of(2147483647L, -2147483648L),
            data(2, Encoding.DELTA_BINARY_PACKED, "8001 04 02 feffffff0f 02 00000000")),
        flat(
            "delta lengths",
            text("c"),
            List.of("a", "bc"),
            data(2, Encoding.DELTA_LENGTH_BYTE_ARRAY, "8001 04 02 02 02 00000000 616263")),
        flat(
            "shared prefixes",
            text("c"),
            List.of("ab", "acd"),
            data(
                2,
                Encoding.DELTA_BYTE_ARRAY,
                "8001 04 02 00 02 00000000  8001 04 02 04 00 00000000 61626364")),
        flat(
            "split streams in a page of the second version",
            leaf("c", OPTIONAL, Type.FLOAT),
            asList(1.0, null, -2.0, null),
            dataV2(3, Encoding.BYTE_STREAM_SPLIT, "03 05", "0000 0000 8000 3fc0"),
            dataV2(1, Encoding.DELTA_BINARY_PACKED, "02 00", "")),
        flat(
            "booleans in runs",
            leaf("c", REQUIRED, Type.BOOLEAN),
            List.of(true, true, false, true),
            data(4, Encoding.RLE, "04000000 04 01 03 02")));
  }

  private static Sample plain(String name, SchemaElement field, String body, Object... values) {
    return flat(name, field, List.of(values), data(values.length, Encoding.PLAIN, body));
  }

  private static SchemaElement converted(Type type, ConvertedType converted) {
    return leaf("c", REQUIRED, type).setConverted_type(converted);
  }

  private static List<Sample> types() {
    LogicalType nanos =
        LogicalType.TIMESTAMP(new TimestampType(true, TimeUnit.NANOS(new NanoSeconds())));
    return List.of(
        plain("UINT_32", converted(Type.INT32, ConvertedType.UINT_32), "ffffffff", 4294967295L),
        plain(
            "UINT_64",
            converted(Type.INT64, ConvertedType.UINT_64),
            "0100000000000000 ffffffffffffffff 0200000000000000",
            BigDecimal.ONE,
            new BigDecimal("18446744073709551615"),
            BigDecimal.valueOf(2)),
        plain("ENUM", converted(Type.BYTE_ARRAY, ConvertedType.ENUM), "01000000 78", "x"),
        plain(
            "TIME_MILLIS",
            converted(Type.INT32, ConvertedType.TIME_MILLIS),
            "e9030000",
            LocalTime.parse("00:00:01.001")),
        plain(
            "a nanosecond before 1970",
            leaf("c", REQUIRED, Type.INT64).setLogicalType(nanos),
            "ffffffffffffffff",
            Instant.parse("1969-12-31T23:59:59.999999Z")),
        plain(
            "INT96",
            leaf("c", REQUIRED, Type.INT96),
            "cf07000000000000 8b3d2500",
            LocalDateTime.parse("1969-12-31T00:00:00.000001")),
        plain(
            "decimals of any length",
            converted(Type.BYTE_ARRAY, ConvertedType.DECIMAL).setPrecision(30).setScale(1),
            "01000000 ff  09000000 010000000000000000  12000000" + "ff".repeat(17) + "00",
            new BigDecimal("-0.1"),
            new BigDecimal("1844674407370955161.6"),
            new BigDecimal("-25.6")),
        plain(
            "FLOAT16",
            leaf("c", REQUIRED, Type.FIXED_LEN_BYTE_ARRAY)
                .setType_length(2)
                .setLogicalType(LogicalType.FLOAT16(new Float16Type())),
            "003c ff7b 0100 00fc",
            1.0,
            65504.0,
            0x1p-24,
            Double.NEGATIVE_INFINITY));
  }

  private static List<Sample> nested() {
    SchemaElement list = group("c", OPTIONAL, 1).setConverted_type(ConvertedType.LIST);
    SchemaElement map = group("c", REQUIRED, 1).setConverted_type(ConvertedType.MAP_KEY_VALUE);
    SchemaElement number = leaf("n", REQUIRED, Type.INT32);
    // The rows [1, 2], NULL, [] and [3], of which the first goes on into the second page.
    CraftedFile.Page[] pages = {
      data(1, Encoding.PLAIN, "02000000 0200  02000000 0202  01000000"),
      data(4, Encoding.PLAIN, "02000000 0301  03000000 039200  02000000 03000000")
    };
    List<?> numbers = asList(List.of(1L, 2L), null, List.of(), List.of(3L));
    List<?> structs =
        asList(List.of(List.of(1L), List.of(2L)), null, List.of(), List.of(List.of(3L)));
    List<Sample> samples = new ArrayList<>();
    samples.add(
        new Sample(
            "a list of two levels",
            new CraftedFile(4, 1, list, leaf("n", REPEATED, Type.INT32)).chunk(pages).build(),
            numbers));
    for (String middle : List.of("list", "bag", "array", "c_tuple")) {
      samples.add(
          new Sample(
              "a list whose middle level is named " + middle,
              new CraftedFile(4, 1, list, group(middle, REPEATED, 1), number).chunk(pages).build(),
              middle.equals("array") || middle.equals("c_tuple") ? structs : numbers));
    }
    String levels = "02000000 0306  02000000 0601";
    samples.add(
        new Sample(
            "an old map, whose last value for a key counts",
            new CraftedFile(1, 1, map, group("map", REPEATED, 2), number, text("v"))
                .chunk(data(3, Encoding.PLAIN, levels + "01000000 02000000 01000000"))
                .chunk(data(3, Encoding.PLAIN, levels + "0100000061 0100000062 0100000063"))
                .build(),
            List.of(List.of(List.of(2L, "b"), List.of(1L, "c")))));
    return samples;
  }
}
