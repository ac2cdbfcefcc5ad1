package dev.basalt.tests.interchange;

import static dev.basalt.tests.interchange.ArrowSamples.INT;
import static dev.basalt.tests.interchange.ArrowSamples.field;
import static dev.basalt.tests.interchange.ArrowSamples.setIntegers;
import static dev.basalt.tests.interchange.ArrowSamples.setText;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.MetadataVersion;
import org.apache.arrow.vector.types.UnionMode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.ValueVectorUtility;

/**
 * Arrow Java's own reader and writer, which need a JVM of their own with {@code --add-opens}. It
 * describes each file of a folder in a text file beside it, and then writes samples there.
 */
public final class ArrowPeer {
  private ArrowPeer() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    try (BufferAllocator allocator = new RootAllocator();
        Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().contains(".arrow")).toList()) {
        try (FileChannel channel = FileChannel.open(file);
            ArrowReader reader =
                file.toString().endsWith(".arrows")
                    ? new ArrowStreamReader(channel, allocator, CommonsCompressionFactory.INSTANCE)
                    : new ArrowFileReader(channel, allocator, CommonsCompressionFactory.INSTANCE)) {
          Files.write(Path.of(file + ".txt"), describe(reader));
        }
      }
      try (VectorSchemaRoot root = ArrowSamples.unusualTypes(allocator)) {
        write(root, folder.resolve("unusual.arrow"), IpcOption.DEFAULT);
        write(root, folder.resolve("legacy.arrows"), new IpcOption(true, MetadataVersion.V4));
      }
      writeUnion(folder.resolve("union.arrow"), allocator);
      writeDictionaries(folder.resolve("dictionaries.arrows"), allocator);
    }
  }

  /** The fields, and then each row, once Arrow has found the batches valid. */
  static List<String> describe(ArrowReader reader) throws IOException {
    VectorSchemaRoot root = reader.getVectorSchemaRoot();
    List<String> lines = new ArrayList<>(List.of(root.getSchema().getFields().toString()));
    while (reader.loadNextBatch()) {
      // Its checks wrongly refuse any map, and a decimal that uses all of its precision.
      root.getFieldVectors().stream()
          .filter(vector -> !vector.getField().toString().matches(".*(Decimal|Map).*"))
          .forEach(ValueVectorUtility::validateFull);
      for (int row = 0; row < root.getRowCount(); row++) {
        List<String> values = new ArrayList<>();
        for (FieldVector vector : root.getFieldVectors()) {
          Object value = vector.getObject(row);
          values.add(
              value instanceof byte[] bytes
                  ? HexFormat.of().formatHex(bytes)
                  : String.valueOf(value));
        }
        lines.add(String.join("|", values));
      }
    }
    return lines;
  }

  private static void write(VectorSchemaRoot root, Path file, IpcOption option) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        ArrowWriter writer =
            file.toString().endsWith(".arrows")
                ? new ArrowStreamWriter(root, null, Channels.newChannel(out), option)
                : new ArrowFileWriter(root, null, Channels.newChannel(out), option)) {
      writer.writeBatch();
    }
  }

  private static void writeUnion(Path file, BufferAllocator allocator) throws IOException {
    ArrowType union = new ArrowType.Union(UnionMode.Dense, new int[] {0});
    Schema schema = new Schema(List.of(field("either", union, field("n", INT)), field("id", INT)));
    try (VectorSchemaRoot root = VectorSchemaRoot.create(schema, allocator)) {
      root.allocateNew();
      setIntegers(root.getVector("id"), 5, 6);
      root.setRowCount(2);
      write(root, file, IpcOption.DEFAULT);
    }
  }

  /** A dictionary is sent, extended by a delta, and replaced, with a batch after each. */
  private static void writeDictionaries(Path file, BufferAllocator allocator) throws IOException {
    ArrowType.Int index = new ArrowType.Int(8, false);
    FieldType coded =
        new FieldType(true, new ArrowType.Utf8(), new DictionaryEncoding(7, false, index));
    String[][] entries = {{"a", null}, {"c"}, {"z"}};
    Integer[][] indexes = {{0, 1, null}, {2, 0}, {0}};
    try (WriteChannel out = new WriteChannel(Channels.newChannel(Files.newOutputStream(file)))) {
      MessageSerializer.serialize(out, new Schema(List.of(new Field("name", coded, List.of()))));
      for (int i = 0; i < entries.length; i++) {
        try (FieldVector text = field("", new ArrowType.Utf8()).createVector(allocator);
            FieldVector codes = field("", index).createVector(allocator)) {
          setText(text, entries[i]);
          setIntegers(codes, indexes[i]);
          try (ArrowDictionaryBatch dictionary = new ArrowDictionaryBatch(7, batch(text), i == 1);
              ArrowRecordBatch rows = batch(codes)) {
            MessageSerializer.serialize(out, dictionary);
            MessageSerializer.serialize(out, rows);
          }
        }
      }
      ArrowStreamWriter.writeEndOfStream(out, IpcOption.DEFAULT);
    }
  }

  private static ArrowRecordBatch batch(FieldVector vector) {
    return new VectorUnloader(VectorSchemaRoot.of(vector)).getRecordBatch();
  }
}
