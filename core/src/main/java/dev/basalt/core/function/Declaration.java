package dev.basalt.core.function;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** All that is known of one scalar function: what the engine runs and what the manual says. */
public final class Declaration {
  /** What a function's value depends on. */
  public enum Volatility {
    /** Its arguments alone. */
    IMMUTABLE,
    /** The execution, which gives it one value before its plan runs. */
    STABLE,
    /** Each evaluation may differ. */
    VOLATILE
  }

  private final String family;
  private final List<String> names;
  private final String description;
  private final String example;
  private final String exampleResult;
  private final Volatility volatility;
  private final List<Overload> overloads;

  Declaration(
      String family,
      List<String> names,
      String description,
      String example,
      String exampleResult,
      Volatility volatility,
      List<Overload> overloads) {
    this.family = family;
    this.names = names;
    this.description = description;
    this.example = example;
    this.exampleResult = exampleResult;
    this.volatility = volatility;
    this.overloads = List.copyOf(overloads);
  }

  /** The title of its section in the manual. */
  public String family() {
    return family;
  }

  /** The name that calls carry in a plan. */
  public String name() {
    return names.get(0);
  }

  public List<String> aliases() {
    return names.subList(1, names.size());
  }

  public String description() {
    return description;
  }

  /** A SQL expression that uses the function. */
  public String example() {
    return example;
  }

  /** The example's value, cast to VARCHAR. */
  public String exampleResult() {
    return exampleResult;
  }

  public Volatility volatility() {
    return volatility;
  }

  /** Each overload, written as in {@code left(VARCHAR, BIGINT) -> VARCHAR}. */
  public List<String> signatures() {
    Set<String> signatures = new LinkedHashSet<>();
    for (Overload overload : overloads) {
      signatures.add(overload.signature(name()));
    }
    return List.copyOf(signatures);
  }

  List<Overload> overloads() {
    return overloads;
  }
}
