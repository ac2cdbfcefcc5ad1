package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.longAt;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Converts lists, maps and structs member by member. Two structs' fields are matched by name, or by
 * position if they share no name. A field that the source lacks is NULL.
 */
final class NestedCasts {
  /** Appends one row, NULL or not, in another type. */
  interface Converter {
    void append(Vector from, int row, Vector into);
  }

  private NestedCasts() {}

  static boolean exists(DataType from, DataType to) {
    return from.kind() == to.kind()
        && (sharesName(from, to) || from.fields().size() == to.fields().size())
        && !anyMember(from, to, (source, target) -> !Casts.exists(source, target));
  }

  static boolean canFail(DataType from, DataType to) {
    return changesKeys(from, to) || anyMember(from, to, Casts::canFail);
  }

  private static boolean changesKeys(DataType from, DataType to) {
    return to.kind() == TypeKind.MAP && !from.keyType().equals(to.keyType());
  }

  /** Whether the types of some member, before and after the cast, pass the test. */
  static boolean anyMember(DataType from, DataType to, BiPredicate<DataType, DataType> test) {
    int[] sources = sources(from, to);
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] >= 0 && test.test(member(from, sources[i]), member(to, i))) {
        return true;
      }
    }
    return false;
  }

  /** The type that two nested types of one kind both convert to, or null. */
  static @Nullable DataType commonType(DataType left, DataType right) {
    boolean byName = !hasUnnamedField(left) && !hasUnnamedField(right);
    if (!byName && left.fields().size() != right.fields().size()) {
      return null;
    }
    List<DataType.Field> fields = new ArrayList<>(left.fields());
    int[] partners = sources(left, right, byName);
    for (int i = 0; i < partners.length; i++) {
      DataType.Field field = right.fields().get(i);
      if (partners[i] < 0) {
        fields.add(field);
        continue;
      }
      DataType.Field partner = fields.get(partners[i]);
      DataType common = Coercion.commonType(partner.type(), field.type());
      if (common == null) {
        return null;
      }
      fields.set(
          partners[i], new DataType.Field((isUnnamed(partner) ? field : partner).name(), common));
    }
    return new DataType(left.kind(), 0, 0, fields);
  }

  private static boolean hasUnnamedField(DataType type) {
    return type.fields().stream().anyMatch(NestedCasts::isUnnamed);
  }

  private static boolean isUnnamed(DataType.Field field) {
    return field.name().isEmpty();
  }

  private static boolean sharesName(DataType from, DataType to) {
    return to.fields().stream().anyMatch(field -> from.fieldIndex(field.name()) >= 0);
  }

  /** For each of the target's members, the source's that fills it, or -1. */
  private static int[] sources(DataType from, DataType to) {
    return sources(from, to, sharesName(from, to));
  }

  private static int[] sources(DataType from, DataType to, boolean byName) {
    int[] sources = new int[to.fields().size()];
    Arrays.setAll(sources, i -> byName ? from.fieldIndex(to.fields().get(i).name()) : i);
    return sources;
  }

  private static DataType member(DataType type, int position) {
    return type.fields().get(position).type();
  }

  /** A failure may leave members behind, but only where it ends the query. */
  static Kernel.OnRows kernel(DataType from, DataType to, boolean orNull, ZoneId zone) {
    int[] sources = sources(from, to);
    Converter[] members = new Converter[sources.length];
    for (int i = 0; i < members.length; i++) {
      members[i] =
          sources[i] < 0
              ? (source, row, into) -> into.appendNull()
              : converter(member(from, sources[i]), member(to, i), orNull, zone);
    }
    if (to.kind() == TypeKind.STRUCT) {
      return (arguments, row, result) -> {
        StructVector into = (StructVector) result;
        for (int i = 0; i < members.length; i++) {
          Vector source = ((StructVector) arguments[0]).child(Math.max(sources[i], 0));
          members[i].append(source, row, into.child(i));
        }
        into.finishRows(1);
      };
    }
    Kernel.OnRows elements =
        (arguments, row, result) -> {
          ListVector lists = (ListVector) arguments[0];
          ListVector into = (ListVector) result;
          for (int element = lists.start(row); element < lists.end(row); element++) {
            members[0].append(lists.elements(), element, into.elements());
          }
          into.finishRow();
        };
    return changesKeys(from, to) ? checkingKeys(elements, to) : elements;
  }

  private static Kernel.OnRows checkingKeys(Kernel.OnRows entries, DataType type) {
    return (arguments, row, result) -> {
      ListVector map = (ListVector) result.newEmpty();
      entries.append(arguments, row, map);
      Vector keys = ((StructVector) map.elements()).child(0);
      Set<Object> seen = new HashSet<>();
      for (int entry = 0; entry < keys.size(); entry++) {
        Object key = Values.get(type.keyType(), keys, entry);
        if (key == null || !seen.add(key)) {
          throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
              "The cast to " + type + " makes a key NULL or two keys equal; keep the keys' type");
        }
      }
      result.appendRange(map, 0, 1);
    };
  }

  /** Any cast, one row at a time. */
  static Converter converter(DataType from, DataType to, boolean orNull, ZoneId zone) {
    Converter values = ofKernel(Casts.kernel(from, to, orNull, zone));
    return (source, row, into) -> {
      try {
        if (source.isNull(row) || from.kind() == TypeKind.NULL) {
          into.appendNull();
        } else {
          values.append(source, row, into);
        }
      } catch (BasaltException e) {
        if (!orNull || !e.isDataError()) {
          throw e;
        }
        into.appendNull();
      }
    };
  }

  private static Converter ofKernel(Kernel kernel) {
    if (kernel instanceof Kernel.Widening widening) {
      return ofKernel(widening.wide());
    } else if (kernel instanceof Kernel.OnRows onRows) {
      return (from, row, into) -> onRows.append(new Vector[] {from}, row, into);
    } else if (kernel instanceof Kernel.LongToLong cast) {
      return (from, row, into) -> appendLong(into, cast.apply(longAt(from, row)));
    } else if (kernel instanceof Kernel.LongToDouble cast) {
      return (from, row, into) -> appendDouble(into, cast.apply(longAt(from, row)));
    } else if (kernel instanceof Kernel.DoubleToLong cast) {
      return (from, row, into) -> appendLong(into, cast.apply(doubleAt(from, row)));
    } else if (kernel instanceof Kernel.DoubleToDouble cast) {
      return (from, row, into) -> appendDouble(into, cast.apply(doubleAt(from, row)));
    }
    return (from, row, into) -> into.appendRange(from, row, 1);
  }
}
