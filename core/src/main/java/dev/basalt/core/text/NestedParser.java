package dev.basalt.core.text;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads lists, structs and maps as {@link ValueText} writes them, and PostgreSQL's lists in braces.
 *
 * @param orNull whether a member that is not of its type becomes NULL, as in TRY_CAST
 */
public record NestedParser(DataType type, ZoneId zone, boolean orNull) implements ValueParser {
  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    BytesVector checked = new BytesVector();
    new VarcharParser().append(data, start, end, checked);
    String text = checked.getString(0);
    Values.append(type, nested(type, text.strip()), into);
  }

  private List<?> nested(DataType wanted, String text) {
    String brackets =
        text.length() < 2 ? "" : text.substring(0, 1) + text.charAt(text.length() - 1);
    boolean byPosition = brackets.equals(wanted.kind() == TypeKind.LIST ? "[]" : "()");
    if (!brackets.equals("{}") && (!byPosition || wanted.kind() == TypeKind.MAP)) {
      throw malformed(wanted, text);
    }
    String inside = text.substring(1, text.length() - 1);
    List<String> parts = inside.isBlank() ? List.of() : split(inside, wanted);
    return switch (wanted.kind()) {
      case LIST -> parts.stream().map(part -> member(wanted.elementType(), part)).toList();
      case MAP -> map(wanted, parts, text);
      default -> struct(wanted, parts, byPosition, text);
    };
  }

  private List<?> map(DataType wanted, List<String> parts, String text) {
    List<List<?>> entries = new ArrayList<>();
    Set<Object> keys = new HashSet<>();
    for (String part : parts) {
      int equals = find(part, 0, '=', wanted);
      Object key =
          equals == part.length() ? null : member(wanted.keyType(), part.substring(0, equals));
      if (key == null || !keys.add(key)) {
        throw malformed(wanted, text);
      }
      entries.add(
          Arrays.<@Nullable Object>asList(
              key, member(wanted.valueType(), part.substring(equals + 1))));
    }
    return entries;
  }

  private List<?> struct(DataType wanted, List<String> parts, boolean byPosition, String text) {
    @Nullable Object[] members = new Object[wanted.fields().size()];
    if (byPosition && parts.size() != members.length) {
      throw malformed(wanted, text);
    }
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      int field = i;
      if (!byPosition) {
        int colon = find(part, 0, ':', wanted);
        field = wanted.fieldIndex(unquoted(part.substring(0, colon).strip()));
        if (field < 0 || colon == part.length()) {
          throw malformed(wanted, text);
        }
        part = part.substring(colon + 1);
      }
      members[field] = member(wanted.fields().get(field).type(), part);
    }
    return Arrays.asList(members);
  }

  private @Nullable Object member(DataType wanted, String written) {
    String text = written.strip();
    if (text.equalsIgnoreCase("null")) {
      return null;
    }
    try {
      return wanted.isNested()
          ? nested(wanted, unquoted(text))
          : ValueParser.parse(wanted, unquoted(text), zone);
    } catch (BasaltException e) {
      if (orNull && e.isDataError()) {
        return null;
      }
      throw e;
    }
  }

  private static List<String> split(String text, DataType wanted) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    while (start <= text.length()) {
      int end = find(text, start, ',', wanted);
      parts.add(text.substring(start, end));
      start = end + 1;
    }
    return parts;
  }

  /** Where the next separator outside quotes and brackets is, or else the text's length. */
  private static int find(String text, int from, char separator, DataType wanted) {
    int depth = 0;
    boolean atMember = true;
    int at = from;
    while (at < text.length() && depth >= 0) {
      char next = text.charAt(at);
      if (next == separator && depth == 0) {
        return at;
      } else if (atMember && isQuote(next)) {
        at = closingQuote(text, at);
      } else if ("[{(".indexOf(next) >= 0) {
        depth++;
      } else if ("]})".indexOf(next) >= 0) {
        depth--;
      }
      atMember = "[{(,:=".indexOf(next) >= 0 || (atMember && Character.isWhitespace(next));
      at++;
    }
    if (depth != 0 || at > text.length()) {
      throw malformed(wanted, text);
    }
    return at;
  }

  private static boolean isQuote(char character) {
    return character == '\'' || character == '"';
  }

  /** At or past the text's end if there is none. */
  private static int closingQuote(String text, int opening) {
    int at = opening + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(opening)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }

  private static String unquoted(String text) {
    if (text.isEmpty() || !isQuote(text.charAt(0)) || closingQuote(text, 0) != text.length() - 1) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    int at = 1;
    while (at < text.length() - 1) {
      at += text.charAt(at) == '\\' ? 1 : 0;
      plain.append(text.charAt(at++));
    }
    return plain.toString();
  }

  private static BasaltException malformed(DataType wanted, String text) {
    return BadText.malformed(
        text,
        wanted,
        switch (wanted.kind()) {
          case LIST -> "[value, ...]";
          case MAP -> "{key=value, ...} with distinct keys that are not NULL";
          default -> "{name: value, ...} with the names of its fields";
        });
  }
}
