package dev.basalt.core.function;

import dev.basalt.core.function.Declaration.Volatility;
import dev.basalt.core.function.json.JsonConstruction;
import dev.basalt.core.function.json.JsonMembers;
import dev.basalt.core.function.json.JsonQueries;
import dev.basalt.core.function.math.BitFunctions;
import dev.basalt.core.function.math.IntegerFunctions;
import dev.basalt.core.function.math.RealFunctions;
import dev.basalt.core.function.nested.ListConstruction;
import dev.basalt.core.function.nested.ListGeometry;
import dev.basalt.core.function.nested.ListSearch;
import dev.basalt.core.function.nested.ListSummaries;
import dev.basalt.core.function.nested.MapFunctions;
import dev.basalt.core.function.nested.StructFunctions;
import dev.basalt.core.function.nested.Subscripts;
import dev.basalt.core.function.regex.RegexExtraction;
import dev.basalt.core.function.regex.RegexSearch;
import dev.basalt.core.function.text.Distances;
import dev.basalt.core.function.text.Editing;
import dev.basalt.core.function.text.Encodings;
import dev.basalt.core.function.text.Formatting;
import dev.basalt.core.function.text.Splitting;
import dev.basalt.core.function.time.BucketFunctions;
import dev.basalt.core.function.time.DateFunctions;
import dev.basalt.core.function.time.FormatFunctions;
import dev.basalt.core.function.time.IntervalFunctions;
import dev.basalt.core.function.time.MakeFunctions;
import dev.basalt.core.function.time.TimeOperators;
import dev.basalt.core.function.time.UnitFunctions;
import dev.basalt.core.function.time.ZoneFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the declarations are written against. A function is one block in its family's class:
 *
 * <pre>{@code
 * if (function.named("strlen")) {
 *   function.describe("The number of bytes in the text.").example("strlen('é')", "2");
 *   function.takes(VARCHAR).returns(BIGINT).neverFails().onBytes((data, start, end) -> end - start);
 * }
 * }</pre>
 *
 * <p>One pass over the families enters only the block that is wanted. Linking a lambda makes the
 * JVM build a class, so this keeps start-up from paying for functions that no query calls.
 */
public final class Declarer {
  private final String wanted;
  private final List<String> allNames = new ArrayList<>();

  private String currentFamily = "";
  private String family = "";
  private List<String> names = List.of();
  private String description = "";
  private String example = "";
  private String exampleResult = "";
  private Volatility volatility = Volatility.IMMUTABLE;
  private final List<Overload> overloads = new ArrayList<>();

  private Declarer(String wanted) {
    this.wanted = wanted;
  }

  private static Declarer visitFamilies(String wanted) {
    Declarer function = new Declarer(wanted);
    function.family("Operators");
    Operators.declare(function);
    function.family("Mathematics");
    MathFunctions.declare(function);
    RoundingFunctions.declare(function);
    RealFunctions.declare(function);
    IntegerFunctions.declare(function);
    function.family("Bits");
    BitFunctions.declare(function);
    function.family("Conditions and types");
    ConditionalFunctions.declare(function);
    RowCountFunctions.declare(function);
    function.family("Text");
    PatternFunctions.declare(function);
    TextFunctions.declare(function);
    Editing.declare(function);
    Splitting.declare(function);
    Encodings.declare(function);
    Formatting.declare(function);
    Distances.declare(function);
    function.family("Regular expressions");
    RegexSearch.declare(function);
    RegexExtraction.declare(function);
    function.family("Dates and times");
    DateFunctions.declare(function);
    ZoneFunctions.declare(function);
    ZonedCasts.declare(function);
    TimeOperators.declare(function);
    UnitFunctions.declare(function);
    MakeFunctions.declare(function);
    IntervalFunctions.declare(function);
    FormatFunctions.declare(function);
    BucketFunctions.declare(function);
    function.family("Bytes and UUIDs");
    BinaryFunctions.declare(function);
    function.family("Lists");
    ListConstruction.declare(function);
    Subscripts.declare(function);
    ListSearch.declare(function);
    ListSummaries.declare(function);
    ListGeometry.declare(function);
    function.family("Structs and maps");
    StructFunctions.declare(function);
    MapFunctions.declare(function);
    function.family("JSON");
    JsonQueries.declare(function);
    JsonMembers.declare(function);
    JsonConstruction.declare(function);
    return function;
  }

  /** Names the section of the manual for the declarations that follow. */
  private void family(String title) {
    currentFamily = title;
  }

  /** Every name and alias, in lower case and in order. */
  static Set<String> allNames() {
    Set<String> unique = new TreeSet<>();
    for (String name : visitFamilies("").allNames) {
      if (!unique.add(name)) {
        throw new IllegalStateException("Function " + name + " is declared twice");
      }
    }
    return Collections.unmodifiableSet(unique);
  }

  /** The function with one of {@link #allNames}. */
  static Declaration declaration(String name) {
    Declarer found = visitFamilies(name);
    return new Declaration(
        found.family,
        found.names,
        found.description,
        found.example,
        found.exampleResult,
        found.volatility,
        found.overloads);
  }

  /** Starts a declaration with its name and aliases, and says whether the rest of it is wanted. */
  public boolean named(String... spellings) {
    List<String> declared = List.of(spellings);
    allNames.addAll(declared);
    if (!declared.contains(wanted)) {
      return false;
    }
    family = currentFamily;
    names = declared;
    return true;
  }

  public Declarer describe(String sentence) {
    description = sentence;
    return this;
  }

  public void example(String sql, String result) {
    example = sql;
    exampleResult = result;
  }

  public void volatility(Volatility newVolatility) {
    volatility = newVolatility;
  }

  /** Adds an overload. Of two that fit a call equally well, the earlier wins. */
  public Overload takes(Slot... parameters) {
    Overload overload = new Overload(List.of(parameters));
    overloads.add(overload);
    return overload;
  }

  /** Adds an overload for each count of these parameters, from the required ones to all. */
  public List<Overload> takesAtLeast(int required, Slot... parameters) {
    List<Overload> added = new ArrayList<>();
    for (int count = required; count <= parameters.length; count++) {
      added.add(takes(Arrays.copyOf(parameters, count)));
    }
    return added;
  }
}
