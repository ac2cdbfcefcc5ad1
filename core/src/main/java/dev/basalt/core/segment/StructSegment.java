package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Structs and intervals: one child segment for each field. */
final class StructSegment extends StoredSegment {
  private static final List<DataType> INTERVAL_PARTS =
      List.of(DataType.INTEGER, DataType.INTEGER, DataType.BIGINT);

  private final StoredSegment[] fields;

  StructSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    List<DataType> types = fieldTypes(type);
    this.fields = new StoredSegment[types.size()];
    for (int field = 0; field < fields.length; field++) {
      fields[field] = open(types.get(field), in.child(), null);
    }
  }

  static List<DataType> fieldTypes(DataType type) {
    return type.kind() == TypeKind.INTERVAL
        ? INTERVAL_PARTS
        : type.fields().stream().map(DataType.Field::type).toList();
  }

  @Override
  public long overheadBytes() {
    return super.overheadBytes()
        + Arrays.stream(fields).mapToLong(StoredSegment::overheadBytes).sum();
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.clear();
    StructVector structs = (StructVector) into;
    for (int field = 0; field < fields.length; field++) {
      fields[field].read(from, count, structs.child(field), scratch);
    }
    structs.finishRows(count);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.clear();
    StructVector structs = (StructVector) into;
    for (int field = 0; field < fields.length; field++) {
      fields[field].gather(from, rows, count, structs.child(field), scratch);
    }
    structs.finishRows(count);
    nulls.gather(from, rows, count, into);
  }
}
