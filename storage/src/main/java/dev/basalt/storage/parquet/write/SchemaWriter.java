package dev.basalt.storage.parquet.write;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.storage.file.FieldNames;
import dev.basalt.storage.parquet.metadata.Annotation;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.metadata.SchemaElement;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.ArrayList;
import java.util.List;

/** Spells Basalt's types as the fields of a Parquet schema. All but a map's keys are optional. */
final class SchemaWriter {
  private static final int MAX_INT_PRECISION = 9;

  final List<SchemaElement> elements = new ArrayList<>();
  final List<List<String>> leafPaths = new ArrayList<>();
  private final List<String> path = new ArrayList<>();

  SchemaWriter(List<DataType.Field> columns) {
    elements.add(
        new SchemaElement(
            "schema", SchemaElement.REQUIRED, null, 0, columns.size(), Annotation.NONE));
    FieldNames.toWrite(columns)
        .forEach(column -> add(column.name(), column.type(), SchemaElement.OPTIONAL, 0));
  }

  private void add(String name, DataType type, int repetition, int depth) {
    path.add(name);
    if (depth > Shape.MAX_DEPTH || (type.isNested() && type.fields().isEmpty())) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "Column %s has an empty struct, or nests more than %d levels deep, so Parquet cannot take it; cast it to VARCHAR"
              .formatted(ValueText.quote(path.get(0)), Shape.MAX_DEPTH));
    }
    switch (type.kind()) {
      case LIST -> {
        openRepeated(name, repetition, Annotation.Kind.LIST, "list", 1);
        add("element", type.elementType(), SchemaElement.OPTIONAL, depth + 1);
        path.remove(path.size() - 1);
      }
      case MAP -> {
        openRepeated(name, repetition, Annotation.Kind.MAP, "key_value", 2);
        add("key", type.keyType(), SchemaElement.REQUIRED, depth + 1);
        add("value", type.valueType(), SchemaElement.OPTIONAL, depth + 1);
        path.remove(path.size() - 1);
      }
      case STRUCT -> {
        int count = type.fields().size();
        elements.add(new SchemaElement(name, repetition, null, 0, count, Annotation.NONE));
        for (DataType.Field field : FieldNames.toWrite(type.fields())) {
          add(field.name(), field.type(), SchemaElement.OPTIONAL, depth + 1);
        }
      }
      default -> {
        int length = type.kind() == TypeKind.INTERVAL ? 12 : 16;
        elements.add(
            new SchemaElement(name, repetition, physical(type), length, 0, annotation(type)));
        leafPaths.add(List.copyOf(path));
      }
    }
    path.remove(path.size() - 1);
  }

  private void openRepeated(
      String name, int repetition, Annotation.Kind kind, String middle, int children) {
    elements.add(new SchemaElement(name, repetition, null, 0, 1, Annotation.of(kind)));
    elements.add(
        new SchemaElement(middle, SchemaElement.REPEATED, null, 0, children, Annotation.NONE));
    path.add(middle);
  }

  private static PhysicalType physical(DataType type) {
    if (type.mayBeWide() || type.kind() == TypeKind.INTERVAL) {
      return PhysicalType.FIXED_LEN_BYTE_ARRAY;
    }
    return switch (type.kind()) {
      case BOOLEAN -> PhysicalType.BOOLEAN;
      case NULL, TINYINT, SMALLINT, INTEGER, DATE -> PhysicalType.INT32;
      case DECIMAL ->
          type.precision() <= MAX_INT_PRECISION ? PhysicalType.INT32 : PhysicalType.INT64;
      case REAL -> PhysicalType.FLOAT;
      case DOUBLE -> PhysicalType.DOUBLE;
      case VARCHAR, VARBINARY -> PhysicalType.BYTE_ARRAY;
      default -> PhysicalType.INT64;
    };
  }

  private static Annotation annotation(DataType type) {
    return switch (type.kind()) {
      case NULL -> Annotation.of(Annotation.Kind.ALWAYS_NULL);
      case TINYINT -> Annotation.integer(8, true);
      case SMALLINT -> Annotation.integer(16, true);
      case DECIMAL ->
          new Annotation(Annotation.Kind.DECIMAL, type.precision(), type.scale(), false);
      case VARCHAR -> Annotation.of(Annotation.Kind.STRING);
      case DATE -> Annotation.of(Annotation.Kind.DATE);
      case TIME -> new Annotation(Annotation.Kind.TIME, Annotation.MICROS, 0, false);
      case TIMESTAMP, TIMESTAMP_TZ ->
          new Annotation(
              Annotation.Kind.TIMESTAMP, Annotation.MICROS, 0, type.kind() != TypeKind.TIMESTAMP);
      case INTERVAL -> Annotation.of(Annotation.Kind.INTERVAL);
      case UUID -> Annotation.of(Annotation.Kind.UUID);
      default -> Annotation.NONE;
    };
  }
}
