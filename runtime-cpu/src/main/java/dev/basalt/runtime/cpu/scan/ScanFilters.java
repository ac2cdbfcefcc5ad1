package dev.basalt.runtime.cpu.scan;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.segment.PackedSegment;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.codegen.Fusion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the cheapest kind of filter for each of a scan's conjuncts and join filters. */
final class ScanFilters {
  /** A bitmap of this many bits stays in the processor's cache however it is probed. */
  private static final long CACHED_BITS = 1 << 23;

  private static final int BITS_PER_KEY = 64;
  private static final int BITS_PER_SCANNED_ROW = 16;
  private static final double BLOOM_COST = 4;
  private static final double TEXT_BLOOM_COST = 15;

  private static final RowFilter KEEP_ALL =
      new RowFilter() {
        @Override
        public Verdict prepare(RowGroup group) {
          return Verdict.ALL;
        }

        @Override
        public void apply(ScanRows rows) {}

        @Override
        public double cost() {
          return 0;
        }
      };

  private final Scan scan;
  private final TableSnapshot table;
  private final Tuning tuning;
  private final List<FilterChain.Recipe> recipes = new ArrayList<>();

  private ScanFilters(Scan scan, TableSnapshot table, Tuning tuning) {
    this.scan = scan;
    this.table = table;
    this.tuning = tuning;
  }

  static List<FilterChain.Recipe> of(
      Scan scan, TableSnapshot table, Expr predicate, List<JoinFilter> joinFilters, Tuning tuning) {
    ScanFilters filters = new ScanFilters(scan, table, tuning);
    filters.addConjuncts(Exprs.conjuncts(predicate));
    new LinkedHashSet<>(joinFilters).forEach(filters::addJoinFilter);
    return filters.recipes;
  }

  private void addConjuncts(List<Expr> conjuncts) {
    Map<Column, Range> ranges = new LinkedHashMap<>();
    Map<Column, List<Expr>> rangeConjuncts = new HashMap<>();
    for (Expr conjunct : conjuncts) {
      Set<Column> columns = Exprs.columns(conjunct);
      Column only = columns.size() == 1 ? columns.iterator().next() : null;
      FilterChain.Role role =
          Functions.canFail(conjunct) ? FilterChain.Role.FIXED : FilterChain.Role.MOVABLE;
      Range range = Range.of(conjunct);
      if (only == null || ordinal(only) == Scan.ROW_ID) {
        add(role, () -> decoding(conjunct));
      } else if (range != null) {
        ranges.merge(only, range, Range::intersect);
        rangeConjuncts.computeIfAbsent(only, absent -> new ArrayList<>()).add(conjunct);
      } else if (only.type().layout() == TypeKind.Layout.BYTES
          && Functions.isDeterministic(conjunct)) {
        add(role, () -> new DictionaryFilter(ordinal(only), only, conjunct, text(only, conjunct)));
      } else {
        IntegerSet members = members(conjunct);
        if (members == null) {
          add(role, () -> decoding(conjunct));
        } else {
          IntegerSet covering = covering(members, ordinal(only));
          add(role, () -> new SetFilter(ordinal(only), members, covering, decoding(conjunct)));
        }
      }
    }
    ranges.forEach(
        (column, range) -> {
          Expr all = Exprs.and(requireNonNull(rangeConjuncts.get(column)));
          add(
              FilterChain.Role.MOVABLE,
              () -> new RangeFilter(ordinal(column), range, decoding(all)));
        });
  }

  /** The values of {@code column IN (...)} as a bitmap, where a small one can hold them. */
  private @Nullable IntegerSet members(Expr conjunct) {
    if (!(conjunct instanceof Expr.InList list) || !(list.operand() instanceof Column column)) {
      return null;
    }
    Vector values = Vector.of(column.type());
    list.values().forEach(value -> Values.append(column.type(), value.value(), values));
    return new KeySet(values, bytes -> true).bitmap(cachedBits());
  }

  private int cachedBits() {
    return (int) Math.min(CACHED_BITS, BITS_PER_SCANNED_ROW * table.rowCount());
  }

  private RowFilter text(Column column, Expr predicate) {
    Expr positive = predicate instanceof Expr.Not not ? not.operand() : predicate;
    Needles needles = Needles.requiredBy(positive);
    return needles.pieces().isEmpty()
        ? decoding(predicate)
        : new SearchFilter(
            ordinal(column),
            needles,
            decoding(predicate),
            predicate instanceof Expr.Not ? decoding(positive) : null);
  }

  private void addJoinFilter(JoinFilter filter) {
    int position = scan.outputs().indexOf(filter.column());
    int ordinal = ordinal(filter.column());
    KeySet keys = filter.keys();
    if (ordinal == Scan.ROW_ID
        || keys.size() > table.rowCount()
        || table.rowCount() <= tuning.batchRows()) {
      return;
    }
    long affordable = BITS_PER_SCANNED_ROW * table.rowCount();
    long fast =
        table.statistics(ordinal).sorted()
            ? affordable
            : Math.max(CACHED_BITS, (long) BITS_PER_KEY * keys.size());
    IntegerSet bitmap = keys.bitmap(Math.min(fast, affordable));
    if (bitmap != null) {
      IntegerSet covering = covering(bitmap, ordinal);
      add(FilterChain.Role.OPTIONAL, () -> new SetFilter(ordinal, bitmap, covering, KEEP_ALL));
      return;
    }
    Range range = keys.range();
    if (range != null) {
      add(FilterChain.Role.OPTIONAL, () -> new RangeFilter(ordinal, range, KEEP_ALL));
    }
    BloomFilter bloomFilter = keys.bloomFilter();
    add(
        FilterChain.Role.OPTIONAL,
        () ->
            bloomFilter.filter(
                position,
                Fusion.isPrimitive(filter.column().type()) ? BLOOM_COST : TEXT_BLOOM_COST));
  }

  /** Widens a set to the column's range, if that is cheap, so that no test need check the range. */
  private IntegerSet covering(IntegerSet set, int ordinal) {
    if (table.rowCount() <= tuning.batchRows() || table.statistics(ordinal).sorted()) {
      return set;
    }
    long low = set.minimum();
    long high = set.maximum();
    for (RowGroup group : table.rowGroups()) {
      if (group.segments().get(ordinal) instanceof PackedSegment packed) {
        low = Math.min(low, packed.integers().minimum());
        high = Math.max(high, packed.integers().maximum());
      }
    }
    return set.covering(low, high, cachedBits());
  }

  private void add(FilterChain.Role role, Supplier<RowFilter> filter) {
    recipes.add(new FilterChain.Recipe(role, filter));
  }

  private RowFilter decoding(Expr predicate) {
    return new ExpressionFilter(predicate, scan.outputs(), tuning);
  }

  private int ordinal(Column column) {
    return scan.ordinals().get(scan.outputs().indexOf(column));
  }
}
