package dev.basalt.storage.parquet.schema;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.parquet.metadata.Annotation;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.SchemaElement;
import java.util.ArrayList;
import java.util.List;

/** Turns a footer's fields into columns, by the format's rules for lists and maps old and new. */
public final class Schema {
  private final List<SchemaElement> elements;
  private final boolean binaryAsText;
  private int position;
  private int leaves;

  /** A column of the file. */
  public record Column(String name, Shape shape) {}

  /** The levels of a field's parent, and how many of Basalt's types enclose it. */
  private record Levels(int definition, int repetition, int depth) {
    Levels optional() {
      return new Levels(definition + 1, repetition, depth);
    }

    Levels inList() {
      return new Levels(definition + 1, repetition + 1, depth + 1);
    }

    Levels inStruct() {
      return new Levels(definition, repetition, depth + 1);
    }
  }

  private Schema(List<SchemaElement> elements, boolean binaryAsText) {
    this.elements = elements;
    this.binaryAsText = binaryAsText;
  }

  public static List<Column> columns(List<SchemaElement> elements, boolean binaryAsText) {
    Schema schema = new Schema(elements, binaryAsText);
    List<Column> columns = new ArrayList<>();
    for (int left = schema.next().children(); left > 0; left--) {
      columns.add(schema.column());
    }
    Faults.check(schema.position == elements.size(), "its schema has fields that belong nowhere");
    Faults.check(!columns.isEmpty(), "it has no columns");
    return columns;
  }

  private SchemaElement peek() {
    Faults.check(position < elements.size(), "its schema ends too soon");
    return elements.get(position);
  }

  private SchemaElement next() {
    SchemaElement element = peek();
    leaves += position++ > 0 && element.physical() != null ? 1 : 0;
    return element;
  }

  private Column column() {
    String name = peek().name();
    int start = position;
    int leavesBefore = leaves;
    try {
      return new Column(name, field(new Levels(0, 0, 0)));
    } catch (BasaltException e) {
      position = start;
      leaves = leavesBefore;
      for (long left = 1; left > 0; left--) {
        left += next().children();
      }
      return new Column(name, new Shape.Unreadable(e));
    }
  }

  /** A field as its repetition says. One that is repeated is a list that cannot be NULL. */
  private Shape field(Levels parent) {
    SchemaElement element = next();
    return switch (element.repetition()) {
      case SchemaElement.REPEATED -> listOf(value(element, parent.inList()), parent);
      case SchemaElement.OPTIONAL -> value(element, parent.optional());
      default -> value(element, parent);
    };
  }

  /** A field's value, at levels that already count the field's own repetition. */
  private Shape value(SchemaElement element, Levels levels) {
    if (levels.depth() > Shape.MAX_DEPTH) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "The column nests more than %d levels deep; leave it out".formatted(Shape.MAX_DEPTH));
    }
    if (element.physical() != null) {
      LeafType leaf = LeafType.of(element, binaryAsText);
      return new Shape.Leaf(
          leaves - 1,
          element,
          leaf.type(),
          leaf.conversion(),
          levels.definition(),
          levels.repetition());
    }
    Annotation.Kind kind = element.annotation().kind();
    if (element.children() == 0 || kind == Annotation.Kind.VARIANT) {
      throw Faults.unsupported(element.children() == 0 ? "a struct with no fields" : "a VARIANT");
    }
    // Old writers mark a map's entries as a map too; they have two fields, or one not repeated.
    if (element.children() == 1 && peek().repetition() == SchemaElement.REPEATED) {
      if (kind == Annotation.Kind.MAP && peek().children() == 2) {
        return map(levels);
      }
      if (kind == Annotation.Kind.LIST || kind == Annotation.Kind.MAP) {
        return list(element, levels);
      }
    }
    return struct(element, levels);
  }

  private Shape list(SchemaElement outer, Levels levels) {
    SchemaElement repeated = next();
    boolean isElement =
        repeated.children() != 1
            || peek().repetition() == SchemaElement.REPEATED
            || repeated.name().equals("array")
            || repeated.name().equals(outer.name() + "_tuple");
    return listOf(isElement ? value(repeated, levels.inList()) : field(levels.inList()), levels);
  }

  private static Shape listOf(Shape element, Levels levels) {
    return new Shape.Repeated(
        DataType.list(element.type()), levels.definition(), levels.repetition() + 1, element);
  }

  private Shape map(Levels levels) {
    next();
    Levels entry = levels.inList();
    Shape key = field(entry);
    Shape value = field(entry);
    DataType type = DataType.map(key.type(), value.type());
    return new Shape.Repeated(
        type,
        levels.definition(),
        entry.repetition(),
        new Shape.Struct(type.elementType(), entry.definition(), List.of(key, value)));
  }

  private Shape struct(SchemaElement group, Levels levels) {
    List<Shape> shapes = new ArrayList<>();
    List<DataType.Field> fields = new ArrayList<>();
    for (int i = 0; i < group.children(); i++) {
      String name = peek().name();
      shapes.add(field(levels.inStruct()));
      fields.add(new DataType.Field(name, shapes.get(i).type()));
    }
    // Basalt's names ignore case, and Parquet's do not.
    return new Shape.Struct(
        DataType.struct(ColumnNames.distinct(fields)), levels.definition(), shapes);
  }
}
