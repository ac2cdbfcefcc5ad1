package dev.basalt.storage.parquet;

import static dev.basalt.storage.parquet.CraftedFile.data;
import static dev.basalt.storage.parquet.CraftedFile.dictionary;
import static dev.basalt.storage.parquet.CraftedFile.group;
import static dev.basalt.storage.parquet.CraftedFile.hex;
import static dev.basalt.storage.parquet.CraftedFile.leaf;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.storage.file.SplitReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReadingTest {
  private static final int MUTATIONS = Integer.getInteger("basalt.mutations", 12_000);
  private static final SchemaElement NUMBER = leaf("n", REQUIRED, Type.INT32);

  private static void assertFails(InMemoryFile file, ErrorCode code, String... words) {
    assertThatThrownBy(() -> file.values(0))
        .hasMessageContaining("test.parquet")
        .hasMessageContainingAll(words)
        .isInstanceOfSatisfying(BasaltException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  private static CraftedFile one(SchemaElement field, String value) {
    return new CraftedFile(1, 1, field).chunk(data(1, Encoding.PLAIN, value));
  }

  @ParameterizedTest
  @MethodSource("dev.basalt.storage.parquet.Samples#all")
  void givesWhatTheSpecificationSays(Samples.Sample sample) {
    sample.file().assertHolds(sample.values());
  }

  @Test
  void aDictionaryOfTextStaysCoded() {
    InMemoryFile file =
        InMemoryFile.write(DataType.VARCHAR, "snappy", List.of(Collections.nCopies(50, "a")));
    SplitReader reader = file.reader(0);
    reader.open(file.groups().get(0));
    reader.next(10);
    BytesVector entries = ((BytesVector) reader.column(0)).dictionary();
    reader.next(10);
    assertThat(((BytesVector) reader.column(0)).dictionary()).isNotNull().isSameAs(entries);
  }

  @Test
  void aPageWithNoWantedRowIsNotRead() {
    CraftedFile.Page damaged = data(2, Encoding.PLAIN, "01000000 02000000");
    damaged.header().setCrc(1);
    InMemoryFile file =
        new CraftedFile(3, 1, NUMBER).chunk(damaged, data(1, Encoding.PLAIN, "03000000")).build();
    assertFails(file, ErrorCode.BAD_FILE_FORMAT, "checksum", "column 'n', row group 1");
    SplitReader reader = file.reader(0);
    reader.open(file.groups().get(0));
    reader.next(3);
    assertThat(((LongVector) reader.column(0, new int[] {2}, 1, new LongVector())).get(0))
        .isEqualTo(3);
  }

  @Test
  void aValueThatItsTypeCannotHoldIsAnError() {
    assertFails(one(Samples.text("t"), "02000000 c328").build(), ErrorCode.INVALID_ENCODING, "'t'");
    SchemaElement date = leaf("d", REQUIRED, Type.INT32).setConverted_type(ConvertedType.DATE);
    assertFails(one(date, "ffffff7f").build(), ErrorCode.DATETIME_OUT_OF_RANGE, "DATE");
    SchemaElement digit =
        leaf("d", REQUIRED, Type.INT32).setConverted_type(ConvertedType.DECIMAL).setPrecision(1);
    assertFails(one(digit, "0a000000").build(), ErrorCode.BAD_FILE_FORMAT, "DECIMAL(1,0)");
  }

  @Test
  void anUnreadableColumnSparesTheOthers() {
    SchemaElement wide =
        leaf("w", REQUIRED, Type.BYTE_ARRAY)
            .setConverted_type(ConvertedType.DECIMAL)
            .setPrecision(76);
    assertOnlyFirstFails(List.of(wide), ErrorCode.NOT_SUPPORTED, "DECIMAL(76,0)");
    List<SchemaElement> deep =
        new ArrayList<>(Collections.nCopies(20_000, group("g", REQUIRED, 1)));
    deep.add(NUMBER);
    assertOnlyFirstFails(deep, ErrorCode.LIMIT_EXCEEDED, "64 levels");
    CraftedFile lzo = one(NUMBER, "01000000");
    lzo.metadata(0).setCodec(CompressionCodec.LZO);
    assertFails(lzo.build(), ErrorCode.NOT_SUPPORTED, "LZO");
  }

  private static void assertOnlyFirstFails(List<SchemaElement> first, ErrorCode code, String word) {
    SchemaElement[] fields =
        Stream.concat(first.stream(), Stream.of(NUMBER)).toArray(SchemaElement[]::new);
    CraftedFile.Page page = data(1, Encoding.PLAIN, "05000000");
    InMemoryFile file = new CraftedFile(1, 2, fields).chunk(page).chunk(page).build();
    assertFails(file, code, word);
    assertThat(file.values(1)).containsExactly(5L);
  }

  @Test
  void claimedSizesAreCheckedFirst() {
    CraftedFile page = new CraftedFile(1, 1, NUMBER);
    CraftedFile.Page huge = data(1, Encoding.PLAIN, "ffffffff07 00");
    huge.header().setUncompressed_page_size(Integer.MAX_VALUE);
    page.chunk(huge).metadata(0).setCodec(CompressionCodec.SNAPPY);
    assertFails(page.build(), ErrorCode.BAD_FILE_FORMAT, "cannot hold");
    assertFails(
        new CraftedFile(1, 1, NUMBER)
            .chunk(
                dictionary(Integer.MAX_VALUE, "01000000"), data(1, Encoding.RLE_DICTIONARY, "00"))
            .build(),
        ErrorCode.BAD_FILE_FORMAT,
        "fewer entries");
    // One row whose list has 2^31 - 1 elements, in a few runs.
    String runs = "08000000 0200 fcffffff0f01  06000000 feffffff0f01  00 feffffff0f";
    assertFails(
        new CraftedFile(1, 1, leaf("n", REPEATED, Type.INT32))
            .chunk(
                dictionary(1, "01000000"), data(Integer.MAX_VALUE, Encoding.RLE_DICTIONARY, runs))
            .build(),
        ErrorCode.OUT_OF_MEMORY,
        "nested Parquet values");
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "612c620a312c320a312c320a312c320a, not a Parquet file",
    "1f8b0800000000000000000000000000, unpack it first",
    "50415231 1500150015001500150015, cut short",
    "50415231 ffffff7f 50415231, more bytes than the file has",
    "50415231 29fcffffffff07 07000000 50415231, longer than the bytes",
    "50415231 68ffffffff07 06000000 50415231, longer than the bytes",
  })
  void aFileThatIsNotWholeParquetIsRefused(String bytes, String words) {
    assertFails(new InMemoryFile(hex(bytes)), ErrorCode.BAD_FILE_FORMAT, words);
  }

  @Test
  void aFooterOfVeryManyEmptyFieldsIsReservedFirst() {
    byte[] bytes = hex("50415231 29fc808040" + "00".repeat(1 << 20) + "05001000 50415231");
    assertFails(new InMemoryFile(bytes), ErrorCode.OUT_OF_MEMORY, "a Parquet footer");
  }

  @Test
  void deepMetadataIsRefused() {
    byte[] bytes = hex("50415231" + "1c".repeat(0x10000) + "00000100 50415231");
    assertFails(new InMemoryFile(bytes), ErrorCode.BAD_FILE_FORMAT, "nested too deeply");
  }

  /** The samples have no checksums and no compression, so that damage reaches every decoder. */
  @Test
  @Timeout(600)
  void damageEndsInRowsOrAnErrorThatNamesTheFile() {
    List<Samples.Sample> samples = Samples.all();
    Random random = new Random(1);
    int errors = 0;
    for (int round = 0; round < MUTATIONS; round++) {
      byte[] bytes = samples.get(round % samples.size()).file().copyOfBytes();
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        int at = 4 + random.nextInt(bytes.length - 8);
        bytes[at] =
            (byte) (random.nextBoolean() ? random.nextInt() : bytes[at] + random.nextInt(5) - 2);
      }
      try {
        InMemoryFile file = new InMemoryFile(bytes);
        for (int column = 0; column < file.layout().columns().size(); column++) {
          file.layout().claims(column);
          file.someValues(column, random);
          assertThat(file.values(column)).hasSize((int) file.layout().estimatedRows());
        }
      } catch (BasaltException e) {
        assertThat(e).hasMessageContaining("test.parquet");
        errors++;
      }
    }
    assertThat(errors).isBetween(MUTATIONS / 4, MUTATIONS - MUTATIONS / 20);
  }
}
