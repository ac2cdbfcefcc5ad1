package dev.basalt.tpch.logic;

import java.util.ArrayList;
import java.util.List;

/** What came of one script, or of several. */
final class Tally {
  final List<Finding> findings = new ArrayList<>();
  long available;
  long queries;
  long statements;

  /** The queries that gave a result, which the times cover. */
  long answered;

  long prepareNanos;
  long executeNanos;

  void add(Tally other) {
    findings.addAll(other.findings);
    available += other.available;
    queries += other.queries;
    statements += other.statements;
    answered += other.answered;
    prepareNanos += other.prepareNanos;
    executeNanos += other.executeNanos;
  }

  List<Finding> findings(Finding.Kind kind) {
    return findings.stream().filter(finding -> finding.kind() == kind).toList();
  }

  long passed() {
    return queries - (findings.size() - findings(Finding.Kind.STATEMENT).size());
  }

  double passPercent() {
    return queries == 0 ? 0 : 100.0 * passed() / queries;
  }
}
