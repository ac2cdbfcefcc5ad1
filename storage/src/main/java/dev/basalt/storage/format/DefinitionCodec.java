package dev.basalt.storage.format;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.List;
import java.util.Objects;

/** The stored form of names, types and definitions. */
final class DefinitionCodec {
  // A position in these lists is stored, so they only ever grow at the end.
  static final List<TypeKind> TYPE_KINDS =
      List.of(
          TypeKind.NULL,
          TypeKind.BOOLEAN,
          TypeKind.TINYINT,
          TypeKind.SMALLINT,
          TypeKind.INTEGER,
          TypeKind.BIGINT,
          TypeKind.DECIMAL,
          TypeKind.REAL,
          TypeKind.DOUBLE,
          TypeKind.VARCHAR,
          TypeKind.VARBINARY,
          TypeKind.DATE,
          TypeKind.TIME,
          TypeKind.TIMESTAMP,
          TypeKind.TIMESTAMP_TZ,
          TypeKind.INTERVAL,
          TypeKind.UUID,
          TypeKind.LIST,
          TypeKind.MAP,
          TypeKind.STRUCT);
  static final List<Index.Kind> INDEX_KINDS =
      List.of(
          Index.Kind.PRIMARY_KEY,
          Index.Kind.UNIQUE_CONSTRAINT,
          Index.Kind.UNIQUE_INDEX,
          Index.Kind.PLAIN_INDEX);

  private DefinitionCodec() {}

  static void writeName(QualifiedName name, Output out) {
    out.text(name.schema());
    out.text(name.name());
  }

  static QualifiedName readName(Input in) {
    return new QualifiedName(in.text(), in.text());
  }

  static void writeColumn(ColumnDefinition column, Output out) {
    out.text(column.name());
    writeType(column.type(), out);
    out.flag(column.nullable());
    out.text(Objects.requireNonNullElse(column.defaultSql(), ""));
  }

  static ColumnDefinition readColumn(Input in) {
    String name = in.text();
    DataType type = readType(in);
    boolean nullable = in.flag();
    String defaultSql = in.text();
    return new ColumnDefinition(name, type, nullable, defaultSql.isEmpty() ? null : defaultSql);
  }

  private static void writeType(DataType type, Output out) {
    out.number(TYPE_KINDS.indexOf(type.kind()));
    out.number(type.precision());
    out.number(type.scale());
    out.list(
        type.fields(),
        field -> {
          out.text(field.name());
          writeType(field.type(), out);
        });
  }

  private static DataType readType(Input in) {
    return new DataType(
        TYPE_KINDS.get(in.smallNumber()),
        in.smallNumber(),
        in.smallNumber(),
        in.list(() -> new DataType.Field(in.text(), readType(in))));
  }

  static void writeIndex(Index index, Output out) {
    out.text(index.name());
    out.number(INDEX_KINDS.indexOf(index.kind()));
    out.list(index.columns(), position -> out.number(position));
  }

  static Index readIndex(Input in) {
    return new Index(in.text(), INDEX_KINDS.get(in.smallNumber()), in.list(in::smallNumber));
  }
}
