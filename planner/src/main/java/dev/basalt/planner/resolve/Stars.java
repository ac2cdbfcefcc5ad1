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
  private record Star(int end, List<Field> fields) {}

  private final NavigableMap<Integer, Star> stars = new TreeMap<>();

  void add(SqlParserPos position, List<Field> fields) {
    stars.put(Source.start(position), new Star(Source.end(position), fields));
  }

  String writeOut(Source source, int start, int end) {
    StringBuilder text = new StringBuilder();
    int copied = start;
    for (Map.Entry<Integer, Star> star : stars.entrySet()) {
      text.append(source.text(), copied, star.getKey());
      copied = star.getValue().end();
      boolean isTableKeyword = source.text().charAt(copied - 1) != '*';
      text.append(isTableKeyword ? "SELECT " : " ");
      text.append(
          star.getValue().fields().stream()
              .map(Stars::selectItem)
              .collect(Collectors.joining(", ")));
      text.append(isTableKeyword ? " FROM " : " ");
    }
    return text.append(source.text(), copied, end).toString();
  }

  private static String selectItem(Field field) {
    String name = Name.quoted(field.name());
    return field.text().endsWith(name) ? field.text() : field.text() + " AS " + name;
  }
}
