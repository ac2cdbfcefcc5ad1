package dev.basalt.storage.file;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The options of a table function or of COPY. Each getter takes an option's spellings, the usual
 * one first, and returns null if none was given. Names ignore case. A value of the wrong kind is
 * 22023; since COPY's values are mostly text, text is read as whatever is asked for.
 */
public final class Options {
  private final String owner;
  private final Map<String, Literal> given = new LinkedHashMap<>();
  private final Set<String> known = new HashSet<>();
  private final Set<String> usualNames = new TreeSet<>();
  private final ZoneId zone;

  /**
   * Wraps the options that a statement gives.
   *
   * @param owner what messages call the statement or function, such as {@code COPY}
   */
  public Options(String owner, Map<String, Literal> given, ZoneId zone) {
    this.owner = owner;
    this.zone = zone;
    given.forEach((name, value) -> this.given.put(name.toLowerCase(Locale.ROOT), value));
  }

  /** The connection's time zone. */
  public ZoneId zone() {
    return zone;
  }

  /** The value as it was given, for an option that takes several kinds. */
  public @Nullable Literal value(String... names) {
    usualNames.add(names[0]);
    Literal found = null;
    for (String name : names) {
      known.add(name);
      Literal value = given.get(name);
      if (value != null && found != null) {
        throw ErrorCode.SYNTAX_ERROR.exception(
            "Give %s the option %s only once".formatted(owner, upper(names[0])));
      }
      found = value == null ? found : value;
    }
    return found;
  }

  public @Nullable String text(String... names) {
    Literal value = value(names);
    return value == null ? null : scalar(names[0], value.type(), value.value());
  }

  /** One of the lower-case choices, given in any case. */
  public @Nullable String choice(String name, List<String> choices) {
    String text = text(name);
    if (text != null && !choices.contains(text.toLowerCase(Locale.ROOT))) {
      throw mustBe(name, "one of " + String.join(", ", choices), text);
    }
    return text == null ? null : text.toLowerCase(Locale.ROOT);
  }

  /** True or false, which may also be spelt on, off, 1 and 0. */
  public @Nullable Boolean flag(String... names) {
    String text = text(names);
    if (text == null) {
      return null;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "1" -> true;
      case "false", "off", "0" -> false;
      default -> throw mustBe(names[0], "true or false", text);
    };
  }

  /** A whole number from {@code least} to {@code most}. */
  public @Nullable Long integer(long least, long most, String... names) {
    String text = text(names);
    if (text == null) {
      return null;
    }
    BigInteger number = text.matches("[-+]?[0-9]{1,19}") ? new BigInteger(text) : null;
    if (number == null
        || number.compareTo(BigInteger.valueOf(least)) < 0
        || number.compareTo(BigInteger.valueOf(most)) > 0) {
      throw mustBe(names[0], "a whole number from %d to %d".formatted(least, most), text);
    }
    return number.longValue();
  }

  /** A list of texts, as {@code ['a', 'b']} or COPY's {@code (a, b)}, or a single one. */
  public @Nullable List<String> texts(String... names) {
    Literal value = value(names);
    if (value == null) {
      return null;
    }
    if (value.type().kind() == TypeKind.LIST && value.value() instanceof List<?> items) {
      return items.stream()
          .map(item -> scalar(names[0], value.type().elementType(), item))
          .toList();
    }
    return List.of(scalar(names[0], value.type(), value.value()));
  }

  /**
   * Names with types, as {@code {'a': 'INTEGER'}}, or types with empty names, as {@code
   * ['INTEGER']}. The planner reads the type names in the options {@code columns}, {@code types},
   * {@code dtypes}, {@code column_types}, {@code hive_types} and {@code auto_type_candidates}, and
   * passes them on as a NULL of a struct type.
   */
  public @Nullable List<DataType.Field> columns(String... names) {
    Literal value = value(names);
    if (value != null && (value.type().kind() != TypeKind.STRUCT || value.value() != null)) {
      throw invalid(upper(names[0]) + " must give types, as in {'id': 'INTEGER'}");
    }
    return value == null ? null : value.type().fields();
  }

  /** The error for options that make no sense. The problem continues "In COPY, ". */
  public BasaltException invalid(String problem) {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception("In " + owner + ", " + problem);
  }

  /** Fails with 42601 if an option was given that nobody has asked for. */
  public void refuseUnknown() {
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw ErrorCode.SYNTAX_ERROR.exception(
            "%s has no option %s; its options are %s"
                .formatted(owner, ValueText.quote(name), upper(String.join(", ", usualNames))));
      }
    }
  }

  private String scalar(String name, DataType type, @Nullable Object value) {
    if (value == null || type.isNested()) {
      throw invalid(upper(name) + " cannot be " + (value == null ? "NULL" : "a " + type));
    }
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }

  private BasaltException mustBe(String name, String wanted, String found) {
    return invalid("%s must be %s, not %s".formatted(upper(name), wanted, ValueText.quote(found)));
  }

  private static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
