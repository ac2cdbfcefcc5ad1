package dev.basalt.storage.json;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.MapKeys;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.json.JsonCursor.Token;
import dev.basalt.storage.table.Footprint;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads JSON values as one type. Strings are read as a cast reads them, whatever the type. */
final class ValueDecoder {
  private static final byte[] DIGITS = {'0', '1'};

  /**
   * What the decoders of one thread share.
   *
   * @param unknownKeys is told of keys that match no field of a stated type
   */
  record Context(Strings strings, MemoryMeter memory, Consumer<String> unknownKeys) {}

  private final DataType type;
  private final TypeKind kind;
  private final MemoryMeter memory;
  private final ValueParser parser;
  private final boolean keepsJson;

  private final long elementBytes;
  private final @Nullable ValueDecoder element;
  private final @Nullable ValueParser keyParser;
  private final @Nullable ObjectDecoder fields;

  /** The shape is what a survey found at this place, or null if the type was stated. */
  ValueDecoder(DataType type, @Nullable Shape shape, Context context) {
    this.type = type;
    this.kind = type.kind();
    this.memory = context.memory();
    this.parser =
        context.strings().parser(type.contains(TypeKind.NULL) ? DataType.VARCHAR : type, shape);
    this.keepsJson = shape != null && shape.keepsJson();

    boolean hasElements = type.layout() == TypeKind.Layout.LIST;
    this.elementBytes = hasElements ? 2 * Footprint.fixedBytes(type.elementType()) : 0;
    this.element =
        hasElements
            ? new ValueDecoder(
                kind == TypeKind.MAP ? type.valueType() : type.elementType(),
                shape == null ? null : shape.elements(),
                context)
            : null;
    this.keyParser = kind == TypeKind.MAP ? context.strings().parser(type.keyType(), null) : null;
    this.fields = kind == TypeKind.STRUCT ? new ObjectDecoder(type.fields(), shape, context) : null;
  }

  void append(JsonCursor cursor, Vector into) {
    Token token = cursor.next();
    if (token == Token.NULL || kind == TypeKind.NULL) {
      cursor.skipRest(token);
      into.appendNull();
    } else if (kind == TypeKind.VARCHAR) {
      appendText(cursor, token, (BytesVector) into);
    } else if (token == Token.ARRAY && kind == TypeKind.LIST) {
      appendList(cursor, (ListVector) into);
    } else if (token == Token.OBJECT && kind == TypeKind.MAP) {
      appendMap(cursor, (ListVector) into);
    } else if (token == Token.OBJECT && fields != null) {
      fields.append(cursor, (StructVector) into);
    } else {
      appendScalar(cursor, token, into);
    }
  }

  private void appendText(JsonCursor cursor, Token token, BytesVector into) {
    if (token == Token.STRING && !keepsJson) {
      memory.add(2L * (cursor.textEnd - cursor.textStart));
      into.append(cursor.text, cursor.textStart, cursor.textEnd);
      return;
    }
    int start = cursor.tokenStart;
    cursor.skipRest(token);
    memory.add(2L * (cursor.position() - start));
    into.append(cursor.data(), start, cursor.position());
  }

  private void appendScalar(JsonCursor cursor, Token token, Vector into) {
    if (token == Token.ARRAY || token == Token.OBJECT) {
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          "A JSON %s is not a valid %s; VARCHAR holds any value"
              .formatted(token == Token.ARRAY ? "array" : "object", type));
    }
    if ((token == Token.TRUE || token == Token.FALSE) && type.isNumeric()) {
      int digit = token == Token.TRUE ? 1 : 0;
      parser.append(DIGITS, digit, digit + 1, into);
      return;
    }
    if (kind == TypeKind.VARBINARY || type.isNested()) {
      memory.add(2L * (cursor.textEnd - cursor.textStart));
    }
    parser.append(cursor.text, cursor.textStart, cursor.textEnd, into);
  }

  private void appendList(JsonCursor cursor, ListVector into) {
    ValueDecoder decoder = requireNonNull(element);
    for (boolean first = true; cursor.nextElement(first); first = false) {
      memory.add(elementBytes);
      decoder.append(cursor, into.elements());
    }
    into.finishRow();
  }

  private void appendMap(JsonCursor cursor, ListVector into) {
    StructVector entries = (StructVector) into.elements();
    int start = entries.size();
    for (boolean first = true; cursor.nextKey(first); first = false) {
      memory.add(elementBytes + 2L * (cursor.textEnd - cursor.textStart));
      requireNonNull(keyParser)
          .append(cursor.text, cursor.textStart, cursor.textEnd, entries.child(0));
      requireNonNull(element).append(cursor, entries.child(1));
      entries.finishRows(1);
    }
    MapKeys.check(type.keyType(), entries.child(0), start, entries.size());
    into.finishRow();
  }
}
