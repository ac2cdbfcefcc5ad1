package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.step.Selector;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses the test for each of a file scan's conjuncts and join filters. */
final class RunTests {
  private static final long CACHED_BITS = 1 << 23;
  private static final int BITS_PER_KEY = 64;
  private static final int BITS_PER_SCANNED_ROW = 16;
  private static final double NUMBER_COST = 2;
  private static final double TEXT_COST = 5;
  private static final double HASH_COST = 4;

  private RunTests() {}

  static List<RunFilters.Recipe> of(
      List<Column> layout, Expr predicate, List<JoinFilter> joinFilters, long rows, Tuning tuning) {
    List<RunFilters.Recipe> recipes = new ArrayList<>();
    Map<Column, Range> ranges = new LinkedHashMap<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      Set<Column> columns = Exprs.columns(conjunct);
      Range range = Range.of(conjunct);
      if (range != null && !columns.iterator().next().type().mayBeWide()) {
        ranges.merge(columns.iterator().next(), range, Range::intersect);
      } else {
        recipes.add(
            new RunFilters.Recipe(
                Functions.canFail(conjunct) ? FilterChain.Role.FIXED : FilterChain.Role.MOVABLE,
                1 + columns.stream().mapToDouble(RunTests::cost).sum(),
                () -> new Selector(conjunct, layout, tuning)::select));
      }
    }
    ranges.forEach(
        (column, range) -> {
          int position = layout.indexOf(column);
          RunFilters.RowTest test = (run, picks) -> inRange(run.column(position), range, picks);
          recipes.add(new RunFilters.Recipe(FilterChain.Role.MOVABLE, NUMBER_COST, () -> test));
        });
    for (JoinFilter filter : joinFilters) {
      recipes.add(joinFilter(filter, layout.indexOf(filter.column()), rows, tuning));
    }
    return recipes;
  }

  private static RunFilters.Recipe joinFilter(
      JoinFilter filter, int position, long rows, Tuning tuning) {
    KeySet keys = filter.keys();
    long fast = Math.max(CACHED_BITS, (long) BITS_PER_KEY * keys.size());
    long affordable = BITS_PER_SCANNED_ROW * Math.min(rows, Integer.MAX_VALUE);
    IntegerSet bitmap =
        filter.column().type().mayBeWide() ? null : keys.bitmap(Math.min(fast, affordable));
    if (bitmap != null) {
      RunFilters.RowTest test = (run, picks) -> members(run.column(position), bitmap, picks);
      return new RunFilters.Recipe(FilterChain.Role.OPTIONAL, NUMBER_COST, () -> test);
    }
    BloomFilter bloomFilter = keys.bloomFilter();
    return new RunFilters.Recipe(
        FilterChain.Role.OPTIONAL,
        HASH_COST * cost(filter.column()),
        () -> {
          long[] hashes = new long[tuning.batchRows()];
          return (run, picks) -> {
            Hashing.rows(new Vector[] {run.column(position)}, run.size(), hashes);
            return bloomFilter.select(hashes, run.size(), picks);
          };
        });
  }

  private static double cost(Column column) {
    return Fusion.isPrimitive(column.type()) ? NUMBER_COST : TEXT_COST;
  }

  private static int inRange(Vector column, Range range, int[] picks) {
    if (range.low() > range.high()) {
      return 0;
    }
    long[] values = ((LongVector) column).values();
    long low = range.low();
    long span = range.high() - low;
    int kept = 0;
    for (int row = 0, size = column.size(); row < size; row++) {
      picks[kept] = row;
      // The borrow of an unsigned span - offset, which is 1 just when the value is outside.
      long offset = values[row] - low;
      kept += 1 - (int) (((~span & offset) | (~(span ^ offset) & (span - offset))) >>> 63);
    }
    return dropNulls(column, picks, kept);
  }

  private static int members(Vector column, IntegerSet set, int[] picks) {
    long[] values = ((LongVector) column).values();
    int kept = 0;
    for (int row = 0, size = column.size(); row < size; row++) {
      picks[kept] = row;
      kept += set.has(values[row]);
    }
    return dropNulls(column, picks, kept);
  }

  private static int dropNulls(Vector column, int[] picks, int count) {
    if (!column.mayHaveNulls()) {
      return count;
    }
    boolean[] nulls = column.nulls();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = picks[i];
      picks[kept] = row;
      kept += nulls[row] ? 0 : 1;
    }
    return kept;
  }
}
