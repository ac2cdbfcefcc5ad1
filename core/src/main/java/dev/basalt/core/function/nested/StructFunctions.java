package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.CONSTANT_INTEGER;
import static dev.basalt.core.function.Slot.CONSTANT_TEXT;
import static dev.basalt.core.function.Slot.STRUCT;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.StructVector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Functions that make structs and read their fields. */
public final class StructFunctions {
  private StructFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("struct_pack", "named_struct")) {
      function
          .describe(
              "A struct of names and values in turn, also written {'a': 1}. The names are constants.")
          .example("struct_pack('a', 1, 'b', 'x')", "{'a': 1, 'b': x}");
      function
          .takes(CONSTANT_TEXT, ANY)
          .repeating()
          .returns("STRUCT", StructFunctions::namedType)
          .acceptsNulls()
          .neverFails()
          .onBatches(pack(2));
    }
    if (function.named("row")) {
      function
          .describe("A struct of the arguments, whose fields have no names.")
          .example("row(1, 'x')", "(1, x)");
      function
          .takes(ANY)
          .repeating()
          .returns("STRUCT", StructFunctions::unnamedType)
          .acceptsNulls()
          .neverFails()
          .onBatches(pack(1));
    }
    if (function.named("struct_extract")) {
      function
          .describe("A struct's field, by its name or its position from 1; also written s.name.")
          .example("struct_extract(struct_pack('a', 1, 'b', 2), 'B')", "2");
      for (Slot field : List.of(CONSTANT_TEXT, CONSTANT_INTEGER)) {
        function
            .takes(STRUCT, field)
            .returns(
                "any",
                arguments -> arguments.get(0).type().fields().get(fieldIndex(arguments)).type())
            .neverFails()
            .bind(call -> extract(fieldIndex(call.operands())));
      }
    }
  }

  private static DataType namedType(List<Expr> arguments) {
    List<DataType.Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int i = 0; i < arguments.size(); i += 2) {
      String name = Literals.text(arguments.get(i));
      if (name == null || i + 1 == arguments.size()) {
        throw ErrorCode.UNDEFINED_FUNCTION.exception(
            "struct_pack takes a quoted name and then a value for each field; check argument "
                + (i + 1));
      }
      if (!names.add(name.toLowerCase(Locale.ROOT))) {
        throw ErrorCode.DUPLICATE_COLUMN.exception(
            "A struct has two fields named " + ValueText.quote(name) + "; rename one");
      }
      fields.add(new DataType.Field(name, arguments.get(i + 1).type()));
    }
    return DataType.struct(fields);
  }

  private static DataType unnamedType(List<Expr> arguments) {
    List<DataType.Field> fields = new ArrayList<>();
    for (Expr argument : arguments) {
      fields.add(new DataType.Field("", argument.type()));
    }
    return DataType.struct(fields);
  }

  /** Each field's value is the last of so many arguments. */
  private static Kernel.OnBatches pack(int argumentsPerField) {
    return (arguments, count, result) -> {
      StructVector structs = (StructVector) result;
      for (int field = 0; field < structs.childCount(); field++) {
        structs.child(field).appendRange(arguments[(field + 1) * argumentsPerField - 1], 0, count);
      }
      structs.finishRows(count);
    };
  }

  private static int fieldIndex(List<Expr> arguments) {
    DataType type = arguments.get(0).type();
    String name = Literals.text(arguments.get(1));
    Long position = Literals.integer(arguments.get(1));
    for (int i = 0; i < type.fields().size(); i++) {
      if (type.fields().get(i).name().equalsIgnoreCase(name)
          || (position != null && position == i + 1)) {
        return i;
      }
    }
    throw ErrorCode.UNDEFINED_COLUMN.exception(
        "There is no field %s in %s; name one of those"
            .formatted(name != null ? ValueText.quote(name) : position, type));
  }

  private static Kernel.OnRows extract(int field) {
    return (arguments, row, result) ->
        result.appendRange(((StructVector) arguments[0]).child(field), row, 1);
  }
}
