package dev.basalt.driver.settings;

import dev.basalt.core.error.ErrorCode;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The declaration of one setting.
 *
 * @param parser reads a value, or throws IllegalArgumentException that says what it takes
 * @param printer writes a value as the parser reads it
 * @param choices every value, if there are few
 */
public record Setting<T>(
    String name,
    Class<T> type,
    Supplier<T> defaultValue,
    Function<String, T> parser,
    Function<T, String> printer,
    List<String> choices,
    Set<Trait> traits,
    String description) {

  /** What sets a setting apart from a plain one of the connection's. */
  public enum Trait {
    /** Every connection to the database shares the value. */
    PER_DATABASE,
    /** SQL may change it only while {@code file_access} is on. */
    NAMES_A_PATH,
    /** Its feature does not exist yet, so it takes only its default. */
    RESERVED
  }

  static <T> Setting<T> of(
      String name,
      Class<T> type,
      Supplier<T> defaultValue,
      Function<String, T> parser,
      String description) {
    return new Setting<>(
        name, type, defaultValue, parser, String::valueOf, List.of(), Set.of(), description);
  }

  static Setting<String> text(String name, String defaultValue, String description) {
    return of(name, String.class, () -> defaultValue, text -> text, description);
  }

  static Setting<Boolean> flag(String name, boolean defaultValue, String description) {
    return of(name, Boolean.class, () -> defaultValue, Parsers::flag, description)
        .withChoices(List.of("true", "false"));
  }

  /** The first choice is the default. */
  static Setting<String> choice(String name, List<String> choices, String description) {
    return of(
            name,
            String.class,
            () -> choices.get(0),
            text -> Parsers.choice(text, choices),
            description)
        .withChoices(choices);
  }

  private Setting<T> withChoices(List<String> values) {
    return new Setting<>(name, type, defaultValue, parser, printer, values, traits, description);
  }

  Setting<T> printedBy(Function<T, String> print) {
    return new Setting<>(name, type, defaultValue, parser, print, choices, traits, description);
  }

  Setting<T> with(Trait... all) {
    return new Setting<>(
        name, type, defaultValue, parser, printer, choices, Set.of(all), description);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Reads a value. Fails with 22023 if it is malformed, and with HYC00 if it could do nothing. */
  public T parse(String text) {
    T value;
    try {
      value = parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "'%s' is not a value for %s, which takes %s".formatted(text, name, e.getMessage()));
    }
    if (is(Trait.RESERVED) && !value.equals(defaultValue.get())) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "%s cannot be '%s': this version lacks the feature that it controls. Leave it at '%s'"
              .formatted(name, text, defaultText()));
    }
    return value;
  }

  public String defaultText() {
    return printer.apply(defaultValue.get());
  }

  /** The description, with a caution if the setting has no effect yet. */
  public String help() {
    return is(Trait.RESERVED) ? description + " (not supported yet)" : description;
  }
}
