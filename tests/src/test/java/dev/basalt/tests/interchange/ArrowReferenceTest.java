package dev.basalt.tests.interchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basalt.core.type.Binary;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** Apache Arrow's own test files read as the JSON beside each says. */
class ArrowReferenceTest extends InterchangeTestBase {
  private static final Path DATA =
      Path.of(System.getProperty("arrow.data", "../../shared/data/arrow"));

  private final Map<Integer, JsonNode> dictionaries = new HashMap<>();

  @Test
  void everyFileAndStreamHoldsItsValues() throws Exception {
    assumeTrue(Files.isDirectory(DATA), "Arrow's reference files are not in " + DATA);
    List<Path> descriptions;
    try (Stream<Path> all = Files.list(DATA)) {
      descriptions = all.filter(path -> path.toString().endsWith(".json.gz")).toList();
    }
    assertThat(descriptions).isNotEmpty();
    for (Path description : descriptions) {
      List<List<Object>> expected = expected(description);
      for (String ending : List.of(".arrow_file", ".stream")) {
        String path = description.toString().replace(".json.gz", ending);
        assertThat(values("SELECT * FROM read_arrow('" + path + "')")).as(path).isEqualTo(expected);
      }
    }
  }

  private List<List<Object>> expected(Path description) throws IOException {
    JsonNode root;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(description))) {
      root = new ObjectMapper().readTree(in);
    }
    for (JsonNode dictionary : root.path("dictionaries")) {
      dictionaries.put(dictionary.get("id").asInt(), dictionary.at("/data/columns/0"));
    }
    List<List<Object>> rows = new ArrayList<>();
    for (JsonNode batch : root.get("batches")) {
      for (int row = 0; row < batch.get("count").asInt(); row++) {
        rows.add(members(root.at("/schema/fields"), batch.get("columns"), row));
      }
    }
    return rows;
  }

  private List<Object> members(JsonNode fields, JsonNode arrays, int row) {
    return IntStream.range(0, fields.size())
        .mapToObj(i -> value(fields.get(i), arrays.get(i), row))
        .toList();
  }

  private Object value(JsonNode field, JsonNode array, int row) {
    if (field.has("dictionary") && array.get("VALIDITY").get(row).asInt() == 1) {
      JsonNode entries = dictionaries.get(field.at("/dictionary/id").asInt());
      return stored(field, entries, array.get("DATA").get(row).asInt());
    }
    return stored(field, array, row);
  }

  private Object stored(JsonNode field, JsonNode array, int row) {
    if (array.path("VALIDITY").path(row).asInt() == 0) {
      return null;
    }
    JsonNode type = field.get("type");
    String text = array.path("DATA").path(row).asText();
    return switch (type.get("name").asText()) {
      case "bool" -> array.get("DATA").get(row).asBoolean();
      case "int" ->
          type.get("bitWidth").asInt() == 64 && !type.get("isSigned").asBoolean()
              ? new BigDecimal(text)
              : (Object) Long.valueOf(text);
      case "floatingpoint" ->
          type.get("precision").asText().equals("SINGLE")
              ? Float.parseFloat(text)
              : Double.parseDouble(text);
      case "decimal" -> new BigDecimal(new BigInteger(text), type.get("scale").asInt());
      case "utf8", "largeutf8" -> text;
      case "binary", "largebinary", "fixedsizebinary" -> Binary.of(HexFormat.of().parseHex(text));
      case "utf8view" -> new String(viewed(array, row, true), UTF_8);
      case "binaryview" -> Binary.of(viewed(array, row, false));
      case "date" -> LocalDate.ofInstant(moment(type, text), ZoneOffset.UTC);
      case "time" -> LocalTime.ofInstant(moment(type, text), ZoneOffset.UTC);
      case "timestamp" ->
          type.has("timezone")
              ? moment(type, text)
              : LocalDateTime.ofInstant(moment(type, text), ZoneOffset.UTC);
      case "list", "map" ->
          elements(
              field,
              array,
              array.get("OFFSET").get(row).asInt(),
              array.get("OFFSET").get(row + 1).asInt());
      case "fixedsizelist" -> {
        int size = type.get("listSize").asInt();
        yield elements(field, array, row * size, (row + 1) * size);
      }
      case "struct" -> members(field.get("children"), array.get("children"), row);
      default -> throw new AssertionError("This test does not know the type " + type);
    };
  }

  private List<Object> elements(JsonNode field, JsonNode array, int start, int end) {
    return IntStream.range(start, end)
        .mapToObj(at -> value(field.at("/children/0"), array.at("/children/0"), at))
        .toList();
  }

  private static byte[] viewed(JsonNode array, int row, boolean isText) {
    JsonNode view = array.get("VIEWS").get(row);
    if (view.has("INLINED")) {
      String inlined = view.get("INLINED").asText();
      return isText ? inlined.getBytes(UTF_8) : HexFormat.of().parseHex(inlined);
    }
    String buffer =
        array.get("VARIADIC_DATA_BUFFERS").get(view.get("BUFFER_INDEX").asInt()).asText();
    int offset = view.get("OFFSET").asInt();
    return HexFormat.of().parseHex(buffer, 2 * offset, 2 * (offset + view.get("SIZE").asInt()));
  }

  /** Nanoseconds are floored to microseconds, which is the one difference from the JSON. */
  private static Instant moment(JsonNode type, String text) {
    long count = Long.parseLong(text);
    Instant moment =
        switch (type.get("unit").asText()) {
          case "DAY" -> Instant.ofEpochSecond(count * 86_400);
          case "SECOND" -> Instant.ofEpochSecond(count);
          case "MILLISECOND" -> Instant.ofEpochMilli(count);
          case "MICROSECOND" -> Instant.ofEpochSecond(count / 1_000_000, count % 1_000_000 * 1000);
          default -> Instant.ofEpochSecond(0, count);
        };
    return moment.truncatedTo(ChronoUnit.MICROS);
  }
}
