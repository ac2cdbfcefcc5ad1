package dev.basalt.storage.parquet;

import dev.basalt.core.type.Binary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Builds a file of one row group, with the format's own Thrift classes and pages given in hex. */
final class CraftedFile {
  final FileMetaData footer;
  private final List<Type> leafTypes;
  private final RowGroup group;
  private final List<List<Page>> chunks = new ArrayList<>();

  record Page(PageHeader header, Binary body) {}

  CraftedFile(long rows, int columns, SchemaElement... fields) {
    List<SchemaElement> schema = new ArrayList<>(List.of(fields));
    leafTypes = schema.stream().filter(SchemaElement::isSetType).map(field -> field.type).toList();
    schema.add(0, new SchemaElement("root").setNum_children(columns));
    group = new RowGroup(new ArrayList<>(), 0, rows);
    footer = new FileMetaData(1, schema, rows, List.of(group));
  }

  static SchemaElement leaf(String name, FieldRepetitionType repetition, Type type) {
    return new SchemaElement(name).setRepetition_type(repetition).setType(type);
  }

  static SchemaElement group(String name, FieldRepetitionType repetition, int children) {
    return new SchemaElement(name).setRepetition_type(repetition).setNum_children(children);
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static Page page(PageType type, String body) {
    byte[] bytes = hex(body);
    return new Page(
        new PageHeader(type, bytes.length, bytes.length), Binary.of(bytes, 0, bytes.length));
  }

  static Page data(int entries, Encoding encoding, String body) {
    Page page = page(PageType.DATA_PAGE, body);
    page.header.setData_page_header(
        new DataPageHeader(entries, encoding, Encoding.RLE, Encoding.RLE));
    return page;
  }

  static Page dataV2(int entries, Encoding encoding, String definitions, String values) {
    Page page = page(PageType.DATA_PAGE_V2, definitions + values);
    page.header.setData_page_header_v2(
        new DataPageHeaderV2(entries, 0, entries, encoding, hex(definitions).length, 0));
    return page;
  }

  static Page dictionary(int entries, String body) {
    Page page = page(PageType.DICTIONARY_PAGE, body);
    page.header.setDictionary_page_header(new DictionaryPageHeader(entries, Encoding.PLAIN));
    return page;
  }

  /** Adds the next leaf's chunk. */
  CraftedFile chunk(Page... pages) {
    long entries = 0;
    for (Page page : pages) {
      PageHeader header = page.header;
      entries += header.isSetData_page_header() ? header.data_page_header.num_values : 0;
      entries += header.isSetData_page_header_v2() ? header.data_page_header_v2.num_values : 0;
    }
    Type type = leafTypes.get(chunks.size());
    chunks.add(List.of(pages));
    group.columns.add(
        new ColumnChunk(0)
            .setMeta_data(
                new ColumnMetaData(
                    type, List.of(), List.of(), CompressionCodec.UNCOMPRESSED, entries, 0, 0, 0)));
    return this;
  }

  ColumnMetaData metadata(int leaf) {
    return group.columns.get(leaf).meta_data;
  }

  InMemoryFile build() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      file.write(hex("50415231"));
      for (int leaf = 0; leaf < chunks.size(); leaf++) {
        int start = file.size();
        for (Page page : chunks.get(leaf)) {
          Util.writePageHeader(page.header, file);
          file.write(page.body.toArray());
        }
        int size = file.size() - start;
        metadata(leaf).setData_page_offset(start);
        metadata(leaf).setTotal_compressed_size(size).setTotal_uncompressed_size(size);
      }
      int start = file.size();
      Util.writeFileMetaData(footer, file);
      file.write(hex("%08x 50415231".formatted(Integer.reverseBytes(file.size() - start))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new InMemoryFile(file.toByteArray());
  }
}
