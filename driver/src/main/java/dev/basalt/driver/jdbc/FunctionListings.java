package dev.basalt.driver.jdbc;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.function.Declaration;
import dev.basalt.core.function.Functions;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The metadata results about the built-in functions, which are in no schema. */
final class FunctionListings {
  private static final String ARROW = ") -> ";
  private static final String REPEATS = "...";

  // Not the comma in a type such as MAP(K, V).
  private static final Pattern BETWEEN_PARAMETERS = Pattern.compile(", (?![^(]*\\))");

  private static final Map<String, String> TABLE_FUNCTIONS =
      Map.of(
          "unnest", "The elements of lists, as rows.",
          "tumble", "Each row with the window of time that holds it.",
          "hop", "Each row with every window of time that holds it.",
          "read_csv", "The rows of CSV files.",
          "read_json", "The rows of JSON files.",
          "read_parquet", "The rows of Parquet files.",
          "read_arrow", "The rows of Arrow files.");

  /** The signatures are written as in {@code left(VARCHAR, BIGINT) -> VARCHAR}. */
  private record Entry(String description, List<String> signatures, int kind) {}

  private FunctionListings() {}

  private static Map<String, Entry> matching(
      @Nullable String catalog, @Nullable String schema, @Nullable String pattern) {
    Map<String, Entry> found = new TreeMap<>();
    if (!CatalogListings.isNoCatalog(catalog) || !new NamePattern(schema).matches("")) {
      return found;
    }
    NamePattern names = new NamePattern(pattern);
    Predicate<String> wanted = name -> Character.isLetter(name.charAt(0)) && names.matches(name);
    Functions.names().stream()
        .filter(wanted)
        .forEach(name -> found.put(name, scalar(Functions.declaration(name))));
    Aggregates.names().stream()
        .filter(wanted)
        .forEach(name -> found.putIfAbsent(name, analytic(Aggregates.declaration(name))));
    WindowFunctions.names().stream()
        .filter(wanted)
        .forEach(name -> found.putIfAbsent(name, analytic(WindowFunctions.declaration(name))));
    TABLE_FUNCTIONS.forEach(
        (name, description) -> {
          if (wanted.test(name)) {
            found.putIfAbsent(
                name, new Entry(description, List.of(), DatabaseMetaData.functionReturnsTable));
          }
        });
    return found;
  }

  private static Entry scalar(Declaration function) {
    return new Entry(
        function.description(), function.signatures(), DatabaseMetaData.functionNoTable);
  }

  private static Entry analytic(AnalyticFunction function) {
    return new Entry(
        function.description(), function.signatures(), DatabaseMetaData.functionNoTable);
  }

  static MetadataRows functions(
      @Nullable String catalog, @Nullable String schema, @Nullable String pattern) {
    MetadataRows rows =
        new MetadataRows(
            "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:short SPECIFIC_NAME");
    matching(catalog, schema, pattern)
        .forEach(
            (name, function) -> {
              addRowFor(name, rows);
              rows.set("REMARKS", function.description());
              rows.set("FUNCTION_TYPE", function.kind());
            });
    return rows;
  }

  /** A function is listed once, so each row has the types that any overload has in that place. */
  static MetadataRows columns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String pattern,
      @Nullable String column) {
    MetadataRows rows =
        new MetadataRows(
            "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME COLUMN_NAME COLUMN_TYPE:short"
                + " DATA_TYPE:int TYPE_NAME PRECISION:int LENGTH:int SCALE:short RADIX:short"
                + " NULLABLE:short REMARKS CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE"
                + " SPECIFIC_NAME");
    NamePattern columns = new NamePattern(column);
    matching(catalog, schema, pattern)
        .forEach((name, function) -> describe(name, function, columns, rows));
    return rows;
  }

  private static void describe(String name, Entry function, NamePattern wanted, MetadataRows rows) {
    List<List<String>> overloads =
        function.signatures().stream().map(FunctionListings::resultAndParameters).toList();
    int places = overloads.stream().mapToInt(List::size).max().orElse(0);
    for (int place = 0; place < places; place++) {
      Set<String> types = new LinkedHashSet<>();
      boolean optional = false;
      for (List<String> overload : overloads) {
        if (place < overload.size()) {
          types.add(overload.get(place));
        } else {
          optional = true;
        }
      }
      String column = place == 0 ? "result" : "argument" + place;
      if (wanted.matches(column)) {
        addRowFor(name, rows);
        rows.set("COLUMN_NAME", column);
        describe(place, types, optional, rows);
      }
    }
  }

  private static void describe(int place, Set<String> types, boolean optional, MetadataRows rows) {
    String typeName = String.join(" or ", types);
    rows.set(
        "COLUMN_TYPE",
        place == 0 ? DatabaseMetaData.functionReturn : DatabaseMetaData.functionColumnIn);
    rows.set("DATA_TYPE", code(typeName));
    rows.set("TYPE_NAME", typeName);
    rows.set("NULLABLE", DatabaseMetaData.functionNullableUnknown);
    rows.set("IS_NULLABLE", "");
    rows.set("ORDINAL_POSITION", place);
    if (optional) {
      rows.set("REMARKS", "Optional");
    }
  }

  private static List<String> resultAndParameters(String signature) {
    int arrow = signature.indexOf(ARROW);
    List<String> types = new ArrayList<>(List.of(signature.substring(arrow + ARROW.length())));
    BETWEEN_PARAMETERS
        .splitAsStream(signature.substring(signature.indexOf('(') + 1, arrow))
        .filter(type -> !type.isEmpty() && !type.equals(REPEATS))
        .forEach(type -> types.add(type.replace("constant ", "")));
    return types;
  }

  private static int code(String typeName) {
    return CatalogListings.TYPES.stream()
        .map(JdbcType::of)
        .filter(type -> type.name().equals(typeName))
        .mapToInt(JdbcType::code)
        .findFirst()
        .orElse(typeName.endsWith("[]") && !typeName.contains(" or ") ? Types.ARRAY : Types.OTHER);
  }

  private static void addRowFor(String name, MetadataRows rows) {
    rows.addRow();
    rows.set("FUNCTION_NAME", name);
    rows.set("SPECIFIC_NAME", name);
  }
}
