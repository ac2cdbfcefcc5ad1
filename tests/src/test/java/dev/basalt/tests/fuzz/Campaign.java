package dev.basalt.tests.fuzz;

import dev.basalt.tests.sql.Mode;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Runs the queries of a range of seeds. A seed alone decides its query, its tables and Basalt's
 * mode; neighbouring seeds share the last two.
 *
 * @param shown the verdicts whose cases are shrunk and printed
 * @param mostShown how many to print for each cause
 */
record Campaign(
    List<Mode> modes,
    Set<Feature> excluded,
    Predicate<Verdict> shown,
    int mostShown,
    Consumer<String> printer) {
  private static final int QUERIES_PER_DATABASE = 100;
  private static final int DATABASES_PER_PROGRESS_LINE = 50;

  /** Compiling every loop is slow, so the modes that do so come up less often. */
  static final List<Mode> USUAL_MODES =
      List.of(
          Mode.DEFAULT,
          Mode.TINY_BATCHES,
          Mode.ALWAYS_GENERATED,
          Mode.UNOPTIMIZED,
          Mode.COLLIDING_HASHES,
          Mode.ONE_THREAD,
          Mode.TINY_GENERATED_BATCHES,
          Mode.NEVER_GENERATED,
          Mode.TINY_BATCHES,
          Mode.UNOPTIMIZED,
          Mode.COLLIDING_HASHES,
          Mode.TINY_BATCHES);

  Tally run(long firstSeed, long queries) {
    Tally tally = new Tally();
    AtomicLong finished = new AtomicLong();
    long end = firstSeed + queries;
    LongStream.rangeClosed(firstSeed / QUERIES_PER_DATABASE, (end - 1) / QUERIES_PER_DATABASE)
        .parallel()
        .forEach(
            database -> {
              long start = database * QUERIES_PER_DATABASE;
              try {
                run(
                    database,
                    Math.max(start, firstSeed),
                    Math.min(start + QUERIES_PER_DATABASE, end),
                    tally);
                if (finished.incrementAndGet() % DATABASES_PER_PROGRESS_LINE == 0) {
                  printer.accept("-- So far: " + tally.headline());
                }
              } catch (SQLException e) {
                throw new AssertionError("The tables of seed " + start + " did not load", e);
              }
            });
    return tally;
  }

  private void run(long database, long firstSeed, long end, Tally tally) throws SQLException {
    List<Table> tables = Tables.generate(new Dice(~database), excluded);
    try (Engines engines = new Engines(modes.get((int) (database % modes.size())))) {
      for (long seed = firstSeed; seed < end; seed++) {
        Case generated = new Case(tables, Generator.query(new Dice(seed), tables, excluded));
        Verdict verdict = generated.judge(engines);
        if (tally.add(seed, generated.query(), verdict) <= mostShown && shown.test(verdict)) {
          Case small =
              Shrinker.shrink(generated, smaller -> smaller.judge(engines).isLike(verdict));
          printer.accept(
              "-- Seed %d in mode %s: %s\n%s\n"
                  .formatted(seed, engines.mode(), verdict.kind(), small.print(engines)));
        }
      }
    }
  }
}
