package dev.basalt.planner.parser;

import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's functions that give rows, each as UNNEST of a function that gives a list. */
public final class RowFunctions {
  private static final Map<String, String> LISTS =
      Map.of(
          "regexp_split_to_table", "regexp_split_to_array",
          "string_to_table", "string_to_array",
          "generate_subscripts", "array_subscripts",
          "json_array_elements", "json_elements",
          "json_array_elements_text", "json_elements_text",
          "json_each", "json_entries",
          "json_each_text", "json_entries_text",
          "json_object_keys", "json_keys");

  private RowFunctions() {}

  public static boolean exists(String name) {
    return LISTS.containsKey(name.replace("jsonb_", "json_"));
  }

  /** The call that gives the rows as a list, or null if the call is of some other function. */
  public static @Nullable SqlNode asList(Syntax.Call call, SqlParserPos at) {
    String name = LISTS.get(call.name().replace("jsonb_", "json_"));
    List<SqlNode> arguments = call.arguments();
    return name == null ? null : Syntax.Call.plain(name, arguments).node(arguments, at);
  }
}
