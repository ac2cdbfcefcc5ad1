package dev.basalt.shell;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An array with an object for each row, one to a line. */
final class JsonPrinter implements ResultPrinter {
  @Override
  public void print(ResultText result, Writer out) throws SQLException, IOException {
    List<String> keys = keys(result.names());
    boolean empty = true;
    for (List<@Nullable String> row = result.next(); row != null; row = result.next()) {
      StringJoiner object = new StringJoiner(",", empty ? "[{" : ",\n {", "}");
      for (int i = 0; i < keys.size(); i++) {
        object.add(keys.get(i) + ":" + value(row.get(i), result.headings().get(i).kind()));
      }
      out.write(object.toString());
      empty = false;
    }
    out.write(empty ? "[]\n" : "]\n");
  }

  /** Numbers repeated names, since most readers keep only the last value of a key. */
  private static List<String> keys(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> keys = new ArrayList<>();
    for (String name : names) {
      String key = name;
      for (int repeat = 2; !taken.add(key); repeat++) {
        key = name + "_" + repeat;
      }
      keys.add(quote(key));
    }
    return keys;
  }

  private static String value(@Nullable String text, ResultText.Kind kind) {
    if (text == null) {
      return "null";
    }
    return switch (kind) {
      case BOOLEAN -> text;
      // JSON has no number for NaN or infinity.
      case NUMBER -> Character.isDigit(text.charAt(text.length() - 1)) ? text : quote(text);
      case TEXT -> quote(text);
    };
  }

  private static String quote(String text) {
    return '"' + TerminalText.escape(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
