package dev.basalt.planner;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import java.util.List;
import java.util.Optional;

/**
 * Has one thread initialise Calcite's classes while any others wait. Their static initialisers
 * refer to one another in cycles, which can deadlock two threads that enter at different points.
 */
final class CalciteStartup {
  private static final String FIRST_QUERY =
      """
      WITH t AS (SELECT * FROM (VALUES (1, 'a', 1.5, DATE '2020-01-01')) v (k, s, n, d))
      SELECT DISTINCT a.s, sum(a.n * 2) FILTER (WHERE b.k > 0) AS total, avg(b.n), count(*)
      FROM t a LEFT JOIN t b ON a.k = b.k AND b.s LIKE 'a%', generate_series(1, 2) g
      WHERE a.d < a.d + INTERVAL '1' DAY AND a.k IN (1, 2) AND g = a.k
        AND EXISTS (SELECT 1 FROM t WHERE k = a.k UNION SELECT 2.5 EXCEPT SELECT 3)
      GROUP BY 1 HAVING min(a.k) BETWEEN 0 AND (SELECT max(k) FROM t JOIN t u USING (k) WHERE u.n > 0)
      ORDER BY total DESC LIMIT 1""";

  private static final Object LOCK = new Object();
  private static volatile boolean ready;

  private CalciteStartup() {}

  /** Must come before any use of a Calcite class, on a planning thread. */
  static void await() {
    if (ready) {
      return;
    }
    synchronized (LOCK) {
      if (!ready) {
        Tokens tokens = new Tokens(new Source(FIRST_QUERY, null));
        new QueryBinder(new NoTables(), PlanOptions.defaults())
            .bind(tokens, tokens.query(), List.of());
        ready = true;
      }
    }
  }

  /** Also loads the optimiser, which no thread needs to wait for. */
  static Command warmUp() {
    return new StatementPlanner(FIRST_QUERY, new NoTables(), PlanOptions.defaults()).plan();
  }

  private static final class NoTables implements CatalogSnapshot {
    @Override
    public long schemaVersion() {
      return 0;
    }

    @Override
    public Optional<Relation> find(QualifiedName name) {
      return Optional.empty();
    }

    @Override
    public List<Relation> relations() {
      return List.of();
    }
  }
}
