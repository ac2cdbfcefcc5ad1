package dev.basalt.core.function.text;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.SizeLimits;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fills one row's template, in which fields are marked by percent signs or by braces. */
final class Template {
  private static final int MAX_WIDTH = 10_000;

  private final String source;
  private final List<DataType> types;
  private final List<@Nullable Object> values;
  private final StringBuilder filled = new StringBuilder();
  private int at;
  private int nextValue;

  Template(String source, List<DataType> types, List<@Nullable Object> values) {
    this.source = source;
    this.types = types;
    this.values = values;
  }

  /** Fills C's fields, such as %5.2f, and PostgreSQL's %I and %L. */
  String fillPercents() {
    while (at < source.length()) {
      if (accept("%%")) {
        filled.append('%');
      } else if (accept("%")) {
        percentField();
      } else {
        filled.append(source.charAt(at++));
      }
    }
    return filled.toString();
  }

  /** Fills fields such as {} and {0:>8.2f}. */
  String fillBraces() {
    while (at < source.length()) {
      if (accept("{{") || accept("}}")) {
        filled.append(source.charAt(at - 1));
      } else if (accept("{")) {
        braceField();
      } else if (accept("}")) {
        throw malformed("a closing brace stands alone; double it to write one");
      } else {
        filled.append(source.charAt(at++));
      }
    }
    return filled.toString();
  }

  private void percentField() {
    int start = at;
    int position = number();
    if (position < 0 || !accept("$")) {
      at = start;
      position = -1;
    }
    StringBuilder written = new StringBuilder();
    while (at < source.length() && "-+ #0,_".indexOf(source.charAt(at)) >= 0) {
      written.append(source.charAt(at++));
    }
    String flags = written.toString();
    boolean widthIsValue = accept("*");
    int width = widthIsValue ? numberFromValue() : number();
    boolean left = flags.contains("-") || (widthIsValue && width < 0);
    int precision = !accept(".") ? -1 : accept("*") ? numberFromValue() : Math.max(number(), 0);
    while (at < source.length() && "hl".indexOf(source.charAt(at)) >= 0) {
      at++;
    }
    if (at == source.length() || !Character.isLetter(source.charAt(at))) {
      throw malformed("a field lacks its letter; write %% for a percent sign");
    }
    char conversion = source.charAt(at++);
    boolean quotes = conversion == 'I' || conversion == 'L';
    int index = take(position < 0 ? nextValue : position - 1);
    Field field =
        new Field(
            " ",
            left ? '<' : flags.contains("0") && conversion != 's' && !quotes ? '=' : '>',
            flags.contains("+") ? "+" : flags.contains(" ") ? " " : "",
            flags.contains("#"),
            widthIsValue ? Math.abs(width) : width,
            flags.contains(",") ? "," : flags.contains("_") ? "_" : "",
            precision,
            quotes ? 's' : conversion);
    Object value = values.get(index);
    if (quotes || value == null) {
      add(field.write(DataType.VARCHAR, quoted(conversion, types.get(index), value)));
    } else if ("xXou".indexOf(conversion) >= 0 && value instanceof Long integer) {
      add(
          field.write(
              DataType.decimal(DataType.MAX_PRECISION, 0),
              new BigDecimal(Long.toUnsignedString(integer))));
    } else {
      add(field.write(types.get(index), value));
    }
  }

  private String quoted(char conversion, DataType type, @Nullable Object value) {
    if (value == null) {
      if (conversion == 'I') {
        throw malformed("NULL cannot be written as a name; give %I a value");
      }
      return conversion == 'L' ? "NULL" : "";
    }
    String written = ValueText.format(type, value);
    return conversion == 'I' ? Encodings.quoteName(written) : Encodings.quoteLiteral(written);
  }

  private void braceField() {
    int position = number();
    int index = take(position < 0 ? nextValue : position);
    Field field = accept(":") ? braceOptions() : new Field(" ", ' ', "", false, 0, "", -1, ' ');
    if (!accept("}")) {
      throw malformed("a field is not of the form {0:>+8,.2f}; double a brace to write one");
    }
    add(field.write(types.get(index), Objects.requireNonNull(values.get(index))));
  }

  private Field braceOptions() {
    String fill = " ";
    int afterFill = at < source.length() ? source.offsetByCodePoints(at, 1) : at;
    if (isAlignment(afterFill) && !source.startsWith("}", at)) {
      fill = source.substring(at, afterFill);
      at = afterFill;
    }
    char align = isAlignment(at) ? source.charAt(at++) : ' ';
    String sign = accept("+") ? "+" : accept(" ") ? " " : "";
    accept("-");
    boolean alternate = accept("#");
    align = accept("0") && align == ' ' ? '=' : align;
    int width = number();
    String grouping = accept(",") ? "," : accept("_") ? "_" : "";
    int precision = accept(".") ? number() : -1;
    char conversion =
        at < source.length() && Character.isLetter(source.charAt(at)) ? source.charAt(at++) : ' ';
    return new Field(fill, align, sign, alternate, width, grouping, precision, conversion);
  }

  private boolean isAlignment(int position) {
    return position < source.length() && "<>^".indexOf(source.charAt(position)) >= 0;
  }

  private void add(String written) {
    SizeLimits.checkText("A template", (double) filled.length() + written.length());
    filled.append(written);
  }

  private int take(int index) {
    if (index < 0 || index >= values.size()) {
      throw malformed(
          "it asks for a value beyond the " + values.size() + " given; add an argument");
    }
    nextValue = index + 1;
    return index;
  }

  private int numberFromValue() {
    if (values.get(take(nextValue)) instanceof Long value) {
      return checked(value);
    }
    throw malformed("the value for * is not an integer; cast it");
  }

  /** Gives -1 if there are no digits. */
  private int number() {
    int value = -1;
    while (at < source.length() && source.charAt(at) >= '0' && source.charAt(at) <= '9') {
      value = checked(Math.max(value, 0) * 10L + (source.charAt(at++) - '0'));
    }
    return value;
  }

  private int checked(long number) {
    if (number > MAX_WIDTH || number < -MAX_WIDTH) {
      throw malformed("a width or precision is over " + MAX_WIDTH + "; lower it");
    }
    return (int) number;
  }

  private boolean accept(String expected) {
    boolean found = source.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private BasaltException malformed(String reason) {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "Cannot fill the template %s at character %d: %s"
            .formatted(ValueText.quote(source), at, reason));
  }
}
