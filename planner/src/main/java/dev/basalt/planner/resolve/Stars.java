package dev.basalt.planner.resolve;

import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * What the stars of a text stood for, so that a view keeps the columns that it was created with.
 */
final class Stars {
  private record Star(SqlParserPos position, int end, List<Field> fields) {}

  private final NavigableMap<Integer, Star> stars = new TreeMap<>();

  /** The end is that of the star's modifiers, if it has any. */
  void add(SqlParserPos position, int end, List<Field> fields) {
    stars.put(Source.start(position), new Star(position, end, fields));
  }

  String writeOut(Source source) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, Star> star : stars.entrySet()) {
      if (star.getKey() < copied) {
        // It stands in another star's REPLACE, which was copied whole.
        continue;
      }
      text.append(source.text(), copied, star.getKey());
      copied = star.getValue().end();
      boolean isKeyword = source.text().charAt(Source.end(star.getValue().position()) - 1) != '*';
      text.append(isKeyword ? "SELECT " : " ");
      text.append(
          star.getValue().fields().stream()
              .map(Stars::selectItem)
              .collect(Collectors.joining(", ")));
      text.append(isKeyword ? " FROM " : " ");
    }
    return text.append(source.text(), copied, source.text().length()).toString();
  }

  private static String selectItem(Field field) {
    String name = Name.quoted(field.name());
    return field.text().endsWith(name) ? field.text() : field.text() + " AS " + name;
  }
}
