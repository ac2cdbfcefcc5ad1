package dev.basalt.tpch.query;

import io.trino.tpch.Distribution;
import io.trino.tpch.Distributions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The substitution parameters of TPC-H, in the order in which the templates number them. */
final class Constants {
  private static final Distributions WORDS = Distributions.getDefaultDistributions();

  private final RandomGenerator random;

  Constants(RandomGenerator random) {
    this.random = random;
  }

  /** Returns the values for which answers are published. */
  static List<String> validation(int query) {
    return switch (query) {
      case 1 -> List.of("90");
      case 2 -> List.of("15", "BRASS", "EUROPE");
      case 3 -> List.of("BUILDING", "1995-03-15");
      case 4 -> List.of("1993-07-01");
      case 5 -> List.of("ASIA", "1994-01-01");
      case 6 -> List.of("1994-01-01", "0.06", "24");
      case 7 -> List.of("FRANCE", "GERMANY");
      case 8 -> List.of("BRAZIL", "AMERICA", "ECONOMY ANODIZED STEEL");
      case 9 -> List.of("green");
      case 10 -> List.of("1993-10-01");
      case 11 -> List.of("GERMANY");
      case 12 -> List.of("MAIL", "SHIP", "1994-01-01");
      case 13 -> List.of("special", "requests");
      case 14 -> List.of("1995-09-01");
      case 15 -> List.of("1996-01-01");
      case 16 ->
          List.of("Brand#45", "MEDIUM POLISHED", "49", "14", "23", "45", "19", "3", "36", "9");
      case 17 -> List.of("Brand#23", "MED BOX");
      case 18 -> List.of("300");
      case 19 -> List.of("Brand#12", "Brand#23", "Brand#34", "1", "10", "20");
      case 20 -> List.of("forest", "1994-01-01", "CANADA");
      case 21 -> List.of("SAUDI ARABIA");
      case 22 -> List.of("13", "31", "23", "29", "30", "18", "17");
      default -> throw new IllegalArgumentException("No query " + query);
    };
  }

  /** Draws values by the specification's rules. */
  List<String> draw(int query) {
    return switch (query) {
      case 1 -> List.of(number(60, 120));
      case 2 -> List.of(number(1, 50), partType().replaceFirst(".* ", ""), one(WORDS.getRegions()));
      case 3 ->
          List.of(
              one(WORDS.getMarketSegments()),
              LocalDate.of(1995, 3, random.nextInt(1, 32)).toString());
      case 4, 15 -> List.of(month(1993, 1, 58));
      case 5 -> List.of(one(WORDS.getRegions()), year());
      case 6 -> List.of(year(), "0.0" + number(2, 9), number(24, 25));
      case 7 -> distinct(2, WORDS.getNations().getValues());
      case 8 -> join(nationAndItsRegion(), List.of(partType()));
      case 9 -> List.of(one(WORDS.getPartColors()));
      case 10 -> List.of(month(1993, 2, 24));
      case 11, 21 -> List.of(one(WORDS.getNations()));
      case 12 -> join(distinct(2, WORDS.getShipModes().getValues()), List.of(year()));
      case 13 ->
          List.of(
              one(List.of("special", "pending", "unusual", "express")),
              one(List.of("packages", "requests", "accounts", "deposits")));
      case 14 -> List.of(month(1993, 1, 60));
      case 16 ->
          join(
              List.of(brand(), partType().replaceFirst(" \\S+$", "")), distinct(8, numbers(1, 50)));
      case 17 -> List.of(brand(), one(WORDS.getPartContainers()));
      case 18 -> List.of(number(312, 315));
      case 19 -> List.of(brand(), brand(), brand(), number(1, 10), number(10, 20), number(20, 30));
      case 20 -> List.of(one(WORDS.getPartColors()), year(), one(WORDS.getNations()));
      case 22 -> distinct(7, numbers(10, 34));
      default -> throw new IllegalArgumentException("No query " + query);
    };
  }

  private String number(int lowest, int highest) {
    return Integer.toString(random.nextInt(lowest, highest + 1));
  }

  private String year() {
    return number(1993, 1997) + "-01-01";
  }

  /** Draws the first day of one of so many months, from the given one on. */
  private String month(int year, int month, int months) {
    return LocalDate.of(year, month, 1).plusMonths(random.nextInt(months)).toString();
  }

  private String brand() {
    return "Brand#" + number(1, 5) + number(1, 5);
  }

  private String partType() {
    return one(WORDS.getPartTypes());
  }

  private List<String> nationAndItsRegion() {
    Distribution nations = WORDS.getNations();
    int nation = random.nextInt(nations.size());
    // The generator keeps a nation's region key as its weight.
    return List.of(
        nations.getValue(nation), WORDS.getRegions().getValue(nations.getWeight(nation)));
  }

  private String one(Distribution choices) {
    return one(choices.getValues());
  }

  private String one(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<String> distinct(int count, List<String> choices) {
    List<String> left = new ArrayList<>(choices);
    List<String> drawn = new ArrayList<>();
    while (drawn.size() < count) {
      drawn.add(left.remove(random.nextInt(left.size())));
    }
    return drawn;
  }

  private static List<String> numbers(int lowest, int highest) {
    return IntStream.rangeClosed(lowest, highest).mapToObj(Integer::toString).toList();
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
