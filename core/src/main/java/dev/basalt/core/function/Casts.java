package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.NestedParser;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Conversions between types. */
public final class Casts {
  /** The ways in which a value can convert. */
  private enum Route {
    SAME,
    FROM_NULL,
    TO_TEXT,
    FROM_TEXT,
    NUMBER,
    TIME,
    UUID,
    NESTED,
    NONE
  }

  private Casts() {}

  /** SQL's CAST, or with {@code orNull} its TRY_CAST. Fails with 42846 if the types have none. */
  public static Expr explicit(Expr operand, DataType type, boolean orNull) {
    Route route = route(operand.type(), type);
    if (route == Route.SAME) {
      return operand;
    }
    if (operand instanceof Literal literal && literal.value() == null) {
      return Literal.nullOf(type);
    }
    if (route == Route.NONE) {
      throw cannotCast(operand.type(), type);
    }
    return build(operand, type, orNull);
  }

  /** A cast that exists. One that depends on the connection's zone is a call that is given it. */
  static Expr build(Expr operand, DataType type, boolean orNull) {
    return ZonedCasts.dependsOnZone(operand.type(), type)
        ? ZonedCasts.build(operand, type, orNull)
        : new Expr.Cast(operand, type, orNull);
  }

  public static boolean exists(DataType from, DataType to) {
    return route(from, to) != Route.NONE;
  }

  /** The cast that stores a value in a column: any that CAST allows. Fails with 42804. */
  public static Expr assignment(Expr operand, DataType type) {
    if (route(operand.type(), type) == Route.NONE) {
      throw ErrorCode.TYPE_MISMATCH.exception(
          "A value of type %s cannot be stored in a column of type %s; check the columns' order"
              .formatted(operand.type(), type));
    }
    return explicit(operand, type, false);
  }

  /** The kernel that converts; it throws a data error for a value that does not convert. */
  public static Kernel kernel(DataType from, DataType to) {
    return kernel(from, to, false, ZoneOffset.UTC);
  }

  /** With {@code orNull}, a member of a nested value that does not convert becomes NULL. */
  public static Kernel kernel(DataType from, DataType to, boolean orNull, ZoneId zone) {
    return switch (route(from, to)) {
      case SAME -> new Kernel.Identity();
      case FROM_NULL ->
          (Kernel.OnBatches) (arguments, count, result) -> result.fillWithNulls(count);
      case TO_TEXT -> toText(from, zone);
      case FROM_TEXT ->
          fromText(to.isNested() ? new NestedParser(to, zone, orNull) : ValueParser.of(to, zone));
      case NUMBER -> NumberCasts.kernel(from, to);
      case TIME -> TimeCasts.kernel(from.kind(), to.kind(), zone);
      case UUID ->
          to.kind() == TypeKind.UUID
              ? (Kernel.OnRows) BinaryFunctions::toUuid
              : (Kernel.OnRows) BinaryFunctions::fromUuid;
      case NESTED -> NestedCasts.kernel(from, to, orNull, zone);
      case NONE -> throw cannotCast(from, to);
    };
  }

  /** Whether some value of the first type does not convert. */
  static boolean canFail(DataType from, DataType to) {
    return switch (route(from, to)) {
      case SAME, FROM_NULL, TO_TEXT -> false;
      case TIME -> from.kind() == TypeKind.TIMESTAMP_TZ || to.kind() == TypeKind.TIMESTAMP_TZ;
      case UUID -> to.kind() == TypeKind.UUID;
      case NESTED -> NestedCasts.canFail(from, to);
      case NUMBER -> NumberCasts.canFail(from, to);
      case FROM_TEXT, NONE -> true;
    };
  }

  private static Route route(DataType from, DataType to) {
    if (from.equals(to)) {
      return Route.SAME;
    }
    if (from.kind() == TypeKind.NULL) {
      return Route.FROM_NULL;
    }
    boolean fromText = from.kind() == TypeKind.VARCHAR;
    return switch (to.kind()) {
      case VARCHAR -> Route.TO_TEXT;
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL, REAL, DOUBLE ->
          from.isNumeric() || from.kind() == TypeKind.BOOLEAN ? Route.NUMBER : textOnly(fromText);
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, INTERVAL ->
          TimeCasts.exists(from.kind(), to.kind()) ? Route.TIME : textOnly(fromText);
      case UUID -> from.kind() == TypeKind.VARBINARY ? Route.UUID : textOnly(fromText);
      case VARBINARY -> from.kind() == TypeKind.UUID ? Route.UUID : textOnly(fromText);
      case LIST, MAP, STRUCT -> NestedCasts.exists(from, to) ? Route.NESTED : textOnly(fromText);
      case NULL -> Route.NONE;
    };
  }

  private static Route textOnly(boolean fromText) {
    return fromText ? Route.FROM_TEXT : Route.NONE;
  }

  private static Kernel.OnRows toText(DataType from, ZoneId zone) {
    return (arguments, row, result) ->
        ((BytesVector) result)
            .append(ValueText.format(from, Values.get(from, arguments[0], row), zone));
  }

  static Kernel.OnRows fromText(ValueParser parser) {
    return (arguments, row, result) -> {
      BytesVector text = (BytesVector) arguments[0];
      parser.append(text.data(), text.start(row), text.end(row), result);
    };
  }

  private static BasaltException cannotCast(DataType from, DataType to) {
    return ErrorCode.CANNOT_CAST.exception(
        "There is no cast from " + from + " to " + to + "; convert the value with a function");
  }
}
