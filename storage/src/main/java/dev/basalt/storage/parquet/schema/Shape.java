package dev.basalt.storage.parquet.schema;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.metadata.SchemaElement;
import java.util.List;

/**
 * How a value is put together from leaf columns. An entry of a leaf whose definition level is below
 * a shape's {@link #definition} has NULL there, or further out.
 */
public sealed interface Shape {
  /** How deep lists, maps and structs may nest. */
  int MAX_DEPTH = 64;

  DataType type();

  int definition();

  /** The leaves, in the file's order. */
  default List<Leaf> leaves() {
    if (this instanceof Struct struct) {
      return struct.fields().stream().flatMap(field -> field.leaves().stream()).toList();
    }
    if (this instanceof Repeated list) {
      return list.element().leaves();
    }
    return this instanceof Leaf leaf ? List.of(leaf) : List.of();
  }

  /** The leaf whose levels tell where this shape is NULL, and how long its lists are. */
  default Leaf firstLeaf() {
    if (this instanceof Struct struct) {
      return struct.fields().get(0).firstLeaf();
    }
    return this instanceof Repeated list ? list.element().firstLeaf() : (Leaf) this;
  }

  /**
   * A column of plain values.
   *
   * @param index its place among the file's leaves
   * @param repetition its greatest repetition level
   */
  record Leaf(
      int index,
      SchemaElement element,
      DataType type,
      Conversion conversion,
      int definition,
      int repetition)
      implements Shape {
    public PhysicalType physical() {
      return requireNonNull(element.physical());
    }
  }

  /** A struct, or an entry of a map. */
  record Struct(DataType type, int definition, List<Shape> fields) implements Shape {}

  /**
   * A list or a map. It has an element where the definition level is above its own.
   *
   * @param repetition the level of an entry that adds an element to it
   */
  record Repeated(DataType type, int definition, int repetition, Shape element) implements Shape {}

  /** A column that fails the queries that read it. */
  record Unreadable(BasaltException reason) implements Shape {
    @Override
    public DataType type() {
      return DataType.VARBINARY;
    }

    @Override
    public int definition() {
      return 0;
    }
  }
}
