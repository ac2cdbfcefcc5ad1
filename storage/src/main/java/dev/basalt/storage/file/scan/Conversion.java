package dev.basalt.storage.file.scan;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.Widening;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Converts one thread's vectors from a file's type to another. A result lasts until the next. */
public interface Conversion {
  Vector apply(Vector values);

  static boolean isExact(DataType type) {
    return type.isInteger() || type.isDecimal();
  }

  /** As INSERT stores a value. Fails with 42804 if the types have no cast. */
  static Conversion assigning(DataType from, DataType to, ZoneId zone) {
    if (from.equals(to)) {
      return values -> values;
    }
    Column value = new Column(0, "value", from);
    Expr cast = new ExecutionTime(Instant.EPOCH, zone).bind(Casts.assignment(value, to));
    Evaluator evaluator = Evaluator.of(cast, List.of(value));
    return values -> evaluator.evaluate(new Batch(new Vector[] {values}, values.size(), 0));
  }

  /** To a type that {@link Widening} gave. It fails rather than change a value. */
  static Conversion widening(DataType from, DataType to, ZoneId zone) {
    if (from.equals(to) || (from.equals(DataType.VARCHAR) && to.equals(DataType.VARBINARY))) {
      return values -> values;
    }
    if (from.isNested() && from.kind() == to.kind()) {
      return from.kind() == TypeKind.STRUCT ? ofStructs(from, to, zone) : ofLists(from, to, zone);
    }
    if (to.equals(DataType.VARBINARY) && from.kind() != TypeKind.NULL) {
      return assigning(from, DataType.VARCHAR, zone);
    }
    Conversion cast = assigning(from, to, zone);
    return isExact(from) && to.isFloating()
        ? values -> cast.apply(checkFitsDouble((LongVector) values, from.scale()))
        : cast;
  }

  private static Vector checkFitsDouble(LongVector values, int scale) {
    long alwaysFits = 1_000_000_000_000_000L;
    for (int row = 0; row < values.size(); row++) {
      boolean isShort =
          values.isNarrow(row) && -alwaysFits < values.get(row) && values.get(row) < alwaysFits;
      if (!isShort
          && !values.isNull(row)
          && !Widening.fitsDouble(Values.decimal(values, row, scale))) {
        throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
            "Other files make the column a DOUBLE, which would round %s; read the files apart, and CAST each"
                .formatted(Values.decimal(values, row, scale).toPlainString()));
      }
    }
    return values;
  }

  private static Conversion ofLists(DataType from, DataType to, ZoneId zone) {
    Conversion ofElements = widening(from.elementType(), to.elementType(), zone);
    ListVector result = (ListVector) Vector.of(to);
    return values -> {
      ListVector lists = ((ListVector) values).compact();
      Vector elements = ofElements.apply(lists.elements());
      result.clear();
      for (int row = 0; row < lists.size(); row++) {
        result
            .elements()
            .appendRange(elements, lists.start(row), lists.end(row) - lists.start(row));
        result.finishRow();
      }
      result.addNullsOf(lists);
      return result;
    };
  }

  private static Conversion ofStructs(DataType from, DataType to, ZoneId zone) {
    List<Conversion> fields = new ArrayList<>();
    for (DataType.Field field : to.fields()) {
      int source = Widening.matchingField(from, field, fields.size());
      DataType own = source < 0 ? DataType.NULL : from.fields().get(source).type();
      Conversion conversion = widening(own, field.type(), zone);
      Vector nulls = Vector.of(field.type());
      fields.add(
          structs -> {
            if (source >= 0) {
              return conversion.apply(((StructVector) structs).child(source));
            }
            nulls.fillWithNulls(structs.size());
            return nulls;
          });
    }
    StructVector result = (StructVector) Vector.of(to);
    return values -> {
      result.clear();
      for (int field = 0; field < fields.size(); field++) {
        result.child(field).appendRange(fields.get(field).apply(values), 0, values.size());
      }
      result.finishRows(values.size());
      result.addNullsOf(values);
      return result;
    };
  }
}
