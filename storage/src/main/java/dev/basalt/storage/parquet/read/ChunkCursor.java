package dev.basalt.storage.parquet.read;

import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.ColumnChunk;
import dev.basalt.storage.parquet.metadata.Encodings;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.metadata.PageHeader;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.schema.Shape;

/** One leaf's data pages in a row group. Only a page that is opened is fetched and decompressed. */
final class ChunkCursor {
  private final Shape.Leaf leaf;
  private final Footer footer;
  private final FileContext context;
  private final PageReader pages;
  private final PlainDecoder plain;
  private final DictionaryDecoder dictionary;
  private final Transcoder transcoder;
  private long entriesLeft;

  /** The levels and values of a data page. */
  record Page(Levels repetitions, Levels definitions, ValueDecoder values) {}

  ChunkCursor(Shape.Leaf leaf, SeekableInput input, Footer footer, FileContext context) {
    this.leaf = leaf;
    this.footer = footer;
    this.context = context;
    this.pages = new PageReader(input, footer, context.memory());
    this.plain = new PlainDecoder(leaf);
    this.dictionary = new DictionaryDecoder(leaf, context.memory());
    this.transcoder = new Transcoder(leaf, context.memory());
  }

  /** The leaf's chunk in a row group, checked against that and the schema. */
  static ColumnChunk checkedChunk(Footer footer, int group, Shape.Leaf leaf) {
    ColumnChunk chunk = footer.chunk(group, leaf.index());
    long rows = footer.rows(group);
    Faults.check(chunk.physical() == leaf.physical(), "a column chunk is not of its column's type");
    Faults.check(
        leaf.repetition() == 0 ? chunk.values() == rows : chunk.values() >= rows,
        "a column chunk and its row group differ in their rows");
    return chunk;
  }

  void open(int group) {
    ColumnChunk chunk = checkedChunk(footer, group, leaf);
    entriesLeft = chunk.values();
    pages.open(chunk);
    dictionary.forget();
  }

  boolean hasNextPage() {
    return entriesLeft > 0;
  }

  /** Moves to the next data page that has entries. */
  PageHeader nextPage() {
    Faults.check(hasNextPage(), "a column chunk has fewer rows than its row group");
    while (true) {
      context.cancellation().check();
      PageHeader header = pages.nextHeader();
      if (header.type == PageHeader.DICTIONARY) {
        Faults.check(
            header.encoding == Encodings.PLAIN || header.encoding == Encodings.PLAIN_DICTIONARY,
            "a dictionary has an unknown encoding");
        dictionary.load(pages.body(header), header.values);
      } else if (header.isData() && header.values > 0) {
        entriesLeft -= header.values;
        Faults.check(entriesLeft >= 0, "a column chunk has more values than it should");
        return header;
      }
    }
  }

  /** Opens the page that {@link #nextPage} last gave. */
  Page openPage(PageHeader header) {
    ByteCursor body = pages.body(header);
    Levels repetitions =
        new Levels(
            body, header, header.repetitionEncoding, header.repetitionBytes, leaf.repetition());
    Levels definitions =
        new Levels(
            body, header, header.definitionEncoding, header.definitionBytes, leaf.definition());
    return new Page(repetitions, definitions, values(body, header));
  }

  private ValueDecoder values(ByteCursor body, PageHeader header) {
    int encoding = header.encoding;
    if (encoding == Encodings.PLAIN_DICTIONARY || encoding == Encodings.RLE_DICTIONARY) {
      return dictionary.over(body);
    }
    // A page of NULLs may leave out even its encoding's header.
    if (body.remaining() == 0) {
      return plain.over(body);
    }
    if (encoding == Encodings.RLE && leaf.physical() == PhysicalType.BOOLEAN) {
      return new BooleanRunDecoder(body.slice(body.readInt()));
    }
    return plain.over(transcoder.toPlain(body, encoding, header.values));
  }
}
