package dev.basalt.tests.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An expression with holes, read from a line of a resource. docs/fuzzing.md gives the notation.
 *
 * @param result null if it can give any type that compares
 * @param error the SQLSTATE that some arguments make it raise
 */
record Template(
    Feature feature,
    @Nullable Type result,
    int weight,
    String basalt,
    String duckDb,
    String plain,
    List<String> holes,
    @Nullable String error) {
  private static final Pattern LINE =
      Pattern.compile("(\\w+) +(\\d+) +(.+?)(?: +==> +(.+?))?(?: +~~> +(.+?))?(?: +!(\\w{5}))?");
  private static final Pattern HOLE = Pattern.compile("@\\{[^}]*}|[@#][A-Za-z]+");

  static List<Template> read(String resource) {
    List<Template> templates = new ArrayList<>();
    Feature feature = null;
    for (String line : lines(resource)) {
      if (line.startsWith("[")) {
        feature = Feature.named(line.substring(1, line.length() - 1));
      } else if (!line.isBlank() && !line.startsWith("--")) {
        templates.add(parse(Objects.requireNonNull(feature, "a heading must come first"), line));
      }
    }
    return templates;
  }

  private static List<String> lines(String resource) {
    try (InputStream input = Template.class.getResourceAsStream(resource)) {
      return new String(input.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Template parse(Feature feature, String line) {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      throw new IllegalArgumentException("Not a template: " + line);
    }
    List<String> holes = new ArrayList<>();
    String basalt =
        HOLE.matcher(fields.group(3))
            .replaceAll(
                hole -> {
                  holes.add(hole.group());
                  return "\\$" + holes.size();
                });
    String duckDb = fields.group(4) == null ? basalt : fields.group(4).replace("$0", basalt);
    return new Template(
        feature,
        fields.group(1).equals("T") ? null : type(fields.group(1)),
        Integer.parseInt(fields.group(2)),
        basalt,
        duckDb,
        fields.group(5) == null ? duckDb : fields.group(5),
        List.copyOf(holes),
        fields.group(6));
  }

  static Type type(String name) {
    return Type.valueOf(name.toUpperCase(Locale.ROOT));
  }

  boolean gives(Type type) {
    return result == null ? type.compares() : result == type;
  }

  Sql fill(Type type, Function<String, Sql> filler) {
    Sql call = Sql.of(basalt, holes.stream().map(filler).toList()).inDuckDb(duckDb).plainly(plain);
    return (error == null ? call : call.raising(error)).covering(feature).typed(type);
  }
}
