package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Arguments.appendBoolean;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Slot.ANY_LIST;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.COMMON;
import static dev.basalt.core.function.Slot.KEY;
import static dev.basalt.core.function.Slot.LIST;
import static dev.basalt.core.function.Slot.MAP;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Functions of maps, which are held as lists of entries whose keys are distinct and not NULL. */
public final class MapFunctions {
  private MapFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("map")) {
      function
          .describe("A map from a list of keys and a list of as many values.")
          .example("map(['a', 'b'], [1, 2])", "{a=1, b=2}");
      DataType empty = DataType.map(DataType.NULL, DataType.NULL);
      function.takes().returns(MAP).rewrite(arguments -> new Literal(empty, List.of()));
      function
          .takes(ANY_LIST, ANY_LIST)
          .returns(
              MAP.label(),
              arguments ->
                  DataType.map(
                      arguments.get(0).type().elementType(), arguments.get(1).type().elementType()))
          .bind(MapFunctions::fromLists);
    }
    if (function.named("map_from_entries")) {
      function
          .describe("A map from a list of structs, each of a key and a value.")
          .example("map_from_entries([row('a', 1), row('b', 2)])", "{a=1, b=2}");
      function
          .takes(LIST)
          .onlyIf(types -> holdsPairs(types.get(0)))
          .returns(
              MAP.label(),
              arguments ->
                  DataType.map(
                      arguments.get(0).type().keyType(), arguments.get(0).type().valueType()))
          .bind(MapFunctions::fromEntries);
    }
    if (function.named("map_concat")) {
      function
          .describe(
              "Merges maps, skipping those that are NULL. A key keeps its first place and its last value.")
          .example("map_concat(map(['a', 'b'], [1, 2]), map(['a'], [3]))", "{a=3, b=2}");
      function
          .takes(COMMON)
          .repeating()
          .onlyIf(types -> types.stream().anyMatch(type -> type.kind() == TypeKind.MAP))
          .returns(MAP)
          .acceptsNulls()
          .neverFails()
          .onEachRow(MapFunctions::merge);
    }
    if (function.named("map_entries")) {
      function
          .describe("The map's entries, as a list of structs.")
          .example("map_entries(map(['a'], [1]))", "[{'key': a, 'value': 1}]");
      function
          .takes(MAP)
          .returns(
              "STRUCT(key K, value V)[]",
              arguments -> DataType.list(arguments.get(0).type().elementType()))
          .neverFails()
          .onRows((arguments, row, result) -> result.appendRange(arguments[0], row, 1));
    }
    if (function.named("map_keys")) {
      function
          .describe("The map's keys, as a list.")
          .example("map_keys(map(['a', 'b'], [1, 2]))", "[a, b]");
      function
          .takes(MAP)
          .returns("K[]", arguments -> DataType.list(arguments.get(0).type().keyType()))
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendAll(keys(arguments[0]), list(arguments[0]), row, result));
    }
    if (function.named("map_values")) {
      function
          .describe("The map's values, as a list.")
          .example("map_values(map(['a', 'b'], [1, 2]))", "[1, 2]");
      function
          .takes(MAP)
          .returns("V[]", MapFunctions::listOfValues)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendAll(values(arguments[0]), list(arguments[0]), row, result));
    }
    if (function.named("map_contains")) {
      function
          .describe("Whether the map has the key.")
          .example("map_contains(map(['a'], [1]), 'b')", "false");
      function
          .takes(MAP, KEY)
          .returns(BOOLEAN)
          .neverFails()
          .onRows((arguments, row, result) -> appendBoolean(result, find(arguments, row) >= 0));
    }
    if (function.named("map_extract_value")) {
      function
          .describe("The key's value, or NULL; also written m[key].")
          .example("map_extract_value(map(['a'], [1]), 'a')", "1");
      function
          .takes(MAP, KEY)
          .returns("V", arguments -> arguments.get(0).type().valueType())
          .neverFails()
          .onRows(MapFunctions::value);
    }
    if (function.named("map_extract", "element_at")) {
      function
          .describe("A list of the key's value, which is empty if the map lacks the key.")
          .example("map_extract(map(['a'], [1]), 'a')", "[1]");
      function
          .takes(MAP, KEY)
          .returns("V[]", MapFunctions::listOfValues)
          .acceptsNulls()
          .neverFails()
          .onEachRow(MapFunctions::valueInList);
    }
  }

  private static DataType listOfValues(List<Expr> arguments) {
    return DataType.list(arguments.get(0).type().valueType());
  }

  private static boolean holdsPairs(DataType type) {
    return type.kind() == TypeKind.LIST
        && type.elementType().kind() == TypeKind.STRUCT
        && type.elementType().fields().size() == 2;
  }

  private static StructVector entries(Vector maps) {
    return (StructVector) list(maps).elements();
  }

  private static Vector keys(Vector maps) {
    return entries(maps).child(0);
  }

  private static Vector values(Vector maps) {
    return entries(maps).child(1);
  }

  private static Kernel.OnRows fromLists(Expr.Call call) {
    return (arguments, row, result) -> {
      ListVector keys = list(arguments[0]);
      ListVector values = list(arguments[1]);
      int count = keys.end(row) - keys.start(row);
      int valueCount = values.end(row) - values.start(row);
      if (count != valueCount) {
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "A map has %d keys and %d values; give lists of one length"
                .formatted(count, valueCount));
      }
      checkKeys(call.type(), keys.elements(), keys.elements(), keys.start(row), keys.end(row));
      keys(result).appendRange(keys.elements(), keys.start(row), count);
      values(result).appendRange(values.elements(), values.start(row), count);
      entries(result).finishRows(count);
      list(result).finishRow();
    };
  }

  private static Kernel.OnRows fromEntries(Expr.Call call) {
    return (arguments, row, result) -> {
      ListVector pairs = list(arguments[0]);
      checkKeys(call.type(), pairs.elements(), keys(pairs), pairs.start(row), pairs.end(row));
      result.appendRange(pairs, row, 1);
    };
  }

  /** A key is also NULL where the vector that holds it is. */
  private static void checkKeys(DataType type, Vector holder, Vector keys, int start, int end) {
    ElementIndex index = new ElementIndex(keys, start, end);
    for (int at = start; at < end; at++) {
      if (holder.isNull(at) || keys.isNull(at)) {
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "A map's key is NULL; leave that entry out");
      }
      if (!index.isFirst(at)) {
        String key = ValueText.format(type.keyType(), Values.get(type.keyType(), keys, at));
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "A map has the key " + ValueText.quote(key) + " twice; make the keys distinct");
      }
    }
  }

  private static void appendAll(Vector part, ListVector maps, int row, Vector result) {
    list(result).elements().appendRange(part, maps.start(row), maps.end(row) - maps.start(row));
    list(result).finishRow();
  }

  private static int find(Vector[] arguments, int row) {
    ListVector maps = list(arguments[0]);
    return ElementIndex.scan(keys(maps), maps.start(row), maps.end(row), arguments[1], row);
  }

  private static void value(Vector[] arguments, int row, Vector result) {
    int found = find(arguments, row);
    if (found < 0) {
      result.appendNull();
    } else {
      result.appendRange(values(arguments[0]), found, 1);
    }
  }

  private static void valueInList(Vector[] arguments, int row, Vector result) {
    if (arguments[0].isNull(row)) {
      result.appendNull();
      return;
    }
    int found = find(arguments, row);
    if (found >= 0) {
      list(result).elements().appendRange(values(arguments[0]), found, 1);
    }
    list(result).finishRow();
  }

  private static void merge(Vector[] arguments, int row, Vector result) {
    StructVector all = entries(result).newEmpty();
    boolean allNull = true;
    for (Vector maps : arguments) {
      if (!maps.isNull(row)) {
        all.appendRange(
            entries(maps), list(maps).start(row), list(maps).end(row) - list(maps).start(row));
        allNull = false;
      }
    }
    if (allNull) {
      result.appendNull();
      return;
    }
    ElementIndex index = new ElementIndex(all.child(0), 0, all.size());
    int[] latest = new int[all.size()];
    for (int at = 0; at < latest.length; at++) {
      latest[index.find(all.child(0), at)] = at;
    }
    for (int at = 0; at < latest.length; at++) {
      if (index.isFirst(at)) {
        entries(result).appendRange(all, latest[at], 1);
      }
    }
    list(result).finishRow();
  }
}
