package dev.basalt.tpch.logic;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.basalt.tpch.logic.Finding.Kind;
import dev.basalt.tpch.validate.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What a run found, and its report. */
public final class Outcome {
  private static final double REQUIRED_PERCENT = 99.5;
  private static final int MAX_LISTED = 20;

  private final Map<String, Tally> groups = new TreeMap<>();
  private final Tally total = new Tally();
  private final int scripts;

  Outcome(Map<String, Tally> byScript) {
    scripts = byScript.size();
    byScript.forEach(
        (script, tally) -> {
          // The folders named by a number differ only in their tables' size.
          String group = script.replaceFirst("(/\\d+)?/[^/]*$", "");
          groups.computeIfAbsent(group, name -> new Tally()).add(tally);
          total.add(tally);
        });
  }

  /** Tells whether enough queries passed, and no result was wrong that DuckDB does not share. */
  public boolean isAcceptable() {
    return total.passPercent() >= REQUIRED_PERCENT && total.findings(Kind.WRONG).isEmpty();
  }

  /** Writes out every step that did not go as its script says. */
  public void writeFindings(Writer out) throws IOException {
    for (Finding finding : total.findings) {
      out.write(finding + "\n\n");
    }
  }

  public void print(PrintWriter out) {
    out.printf(
        "%-22s%11s%11s%11s%9s%11s%7s%10s%n",
        "", "queries", "run", "passed", "errors", "as DuckDB", "wrong", "ms/query");
    groups.forEach((name, tally) -> printRow(out, name, tally));
    printRow(out, "total", total);
    printCauses(out, "Queries with errors", total.findings(Kind.ERROR));
    printCauses(out, "Statements that went otherwise", total.findings(Kind.STATEMENT));
    List<Finding> wrong = total.findings(Kind.WRONG);
    wrong.stream().limit(MAX_LISTED).forEach(finding -> out.printf("%n%s%n", finding));
    out.printf(Locale.ROOT, "%nRan %,d statements of %,d scripts.%n", total.statements, scripts);
    out.printf(
        Locale.ROOT,
        "A query took %.2f ms to plan and %.2f ms to run and read, on average.%n",
        millisEach(total.prepareNanos, total),
        millisEach(total.executeNanos, total));
    out.printf(
        Locale.ROOT,
        "%s: %,d of %,d queries passed (%.3f%%, and %s%% must); %,d wrong results that DuckDB does not share%n",
        isAcceptable() ? "OK" : "FAILED",
        total.passed(),
        total.queries,
        total.passPercent(),
        REQUIRED_PERCENT,
        wrong.size());
  }

  private static void printRow(PrintWriter out, String name, Tally tally) {
    out.printf(
        Locale.ROOT,
        "%-22s%,11d%,11d%,11d%,9d%,11d%,7d%10.2f%n",
        Printable.lines(name),
        tally.available,
        tally.queries,
        tally.passed(),
        tally.findings(Kind.ERROR).size(),
        tally.findings(Kind.SHARED).size(),
        tally.findings(Kind.WRONG).size(),
        millisEach(tally.prepareNanos + tally.executeNanos, tally));
  }

  private static double millisEach(long nanos, Tally tally) {
    return nanos / 1e6 / Math.max(1, tally.answered);
  }

  private static void printCauses(PrintWriter out, String title, List<Finding> findings) {
    if (findings.isEmpty()) {
      return;
    }
    List<List<Finding>> causes =
        findings.stream()
            .collect(groupingBy(Finding::cause, TreeMap::new, toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(alike -> -alike.size()))
            .toList();
    out.printf("%n%s, by cause:%n", title);
    for (List<Finding> alike : causes.subList(0, Math.min(causes.size(), MAX_LISTED))) {
      Finding first = alike.get(0);
      out.printf(
          Locale.ROOT,
          "%,9d  %s%n",
          alike.size(),
          Printable.lines(first.cause() + " (first at " + first.place() + ")"));
    }
    if (causes.size() > MAX_LISTED) {
      out.printf(
          "%11sand %s rarer causes, which --findings lists%n", "", causes.size() - MAX_LISTED);
    }
  }
}
