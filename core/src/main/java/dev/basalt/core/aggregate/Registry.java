package dev.basalt.core.aggregate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Suggestions;
import dev.basalt.core.text.ValueText;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Functions by name. A function is one block in its family's class:
 *
 * <pre>{@code
 * if (declarer.named("bool_and", "every")) {
 *   declarer.function().describe(...).example(...).returns(...).accumulates(...);
 * }
 * }</pre>
 *
 * <p>As with scalar functions, only a wanted block is entered, so that start-up links no lambda of
 * a function that no query calls.
 */
final class Registry {
  /** What the declarations are written against. */
  static final class Declarer {
    private final String wanted;
    private final Set<String> names = new TreeSet<>();
    private @Nullable AnalyticFunction found;

    private Declarer(String wanted) {
      this.wanted = wanted;
    }

    /** Starts a declaration with its name and aliases, and says whether the rest is wanted. */
    boolean named(String... spellings) {
      List<String> declared = List.of(spellings);
      for (String name : declared) {
        if (!names.add(name)) {
          throw new IllegalStateException("Function " + name + " is declared twice");
        }
      }
      if (!declared.contains(wanted)) {
        return false;
      }
      found = new AnalyticFunction(declared);
      return true;
    }

    AnalyticFunction function() {
      return requireNonNull(found);
    }
  }

  private final String kind;
  private final Consumer<Declarer> families;
  private final Set<String> names;
  private final Map<String, AnalyticFunction> declared = new ConcurrentHashMap<>();

  Registry(String kind, Consumer<Declarer> families) {
    this.kind = kind;
    this.families = families;
    this.names = Collections.unmodifiableSet(visit("").names);
  }

  private Declarer visit(String wanted) {
    Declarer declarer = new Declarer(wanted);
    families.accept(declarer);
    return declarer;
  }

  Set<String> names() {
    return names;
  }

  boolean has(String name) {
    return names.contains(name.toLowerCase(Locale.ROOT));
  }

  AnalyticFunction get(String name) {
    if (!has(name)) {
      throw ErrorCode.UNDEFINED_FUNCTION.exception(
          "There is no %s function %s; %s"
              .formatted(
                  kind,
                  ValueText.quote(name),
                  Suggestions.nearest(name, names)
                      .map(nearest -> "did you mean " + nearest + "?")
                      .orElse("check its spelling")));
    }
    return declared.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> visit(key).function());
  }
}
