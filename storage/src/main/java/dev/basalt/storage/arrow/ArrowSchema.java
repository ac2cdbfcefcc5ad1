package dev.basalt.storage.arrow;

import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ColumnNames;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Schema;

/** The columns of some Arrow data, as SQL sees them. */
public final class ArrowSchema {
  private final List<ArrowField> fields;
  private final ByteOrder order;

  /** Reads a schema that may be damaged. */
  public ArrowSchema(Schema schema) {
    this.fields = Damage.inMetadata(() -> new SchemaReader().fields(schema));
    boolean big = Damage.inMetadata(() -> schema.endianness() == Endianness.Big);
    this.order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** The columns, with distinct names. One that cannot be read is VARBINARY here. */
  public List<DataType.Field> columns() {
    return ColumnNames.distinct(SchemaReader.typed(fields));
  }

  List<ArrowField> fields() {
    return fields;
  }

  ByteOrder order() {
    return order;
  }
}
