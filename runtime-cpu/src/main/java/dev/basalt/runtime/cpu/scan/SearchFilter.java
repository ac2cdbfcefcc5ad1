package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.CodeSearch;
import dev.basalt.core.segment.CompressedTextSegment;
import dev.basalt.core.table.RowGroup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests a predicate that needs some text in a column, or its negation. Where the column is
 * compressed, a search of the codes settles most rows, and only the rest are decoded.
 */
final class SearchFilter implements RowFilter {
  private final int ordinal;
  private final Needles needles;
  private final RowFilter predicate;
  private final @Nullable RowFilter negated;
  private List<CodeSearch> searches = List.of();
  private @Nullable CompressedTextSegment segment;
  private int[] before = {};

  // Counted over a morsel. Once most rows are candidates, the search costs more than it saves.
  private int searched;
  private int candidates;

  /** Takes {@code negated} if the predicate is its negation. The needles are then its needles. */
  SearchFilter(int ordinal, Needles needles, RowFilter predicate, @Nullable RowFilter negated) {
    this.ordinal = ordinal;
    this.needles = needles;
    this.predicate = predicate;
    this.negated = negated;
  }

  @Override
  public Verdict prepare(RowGroup group) {
    segment = group.segments().get(ordinal) instanceof CompressedTextSegment text ? text : null;
    if (segment != null && searches.isEmpty()) {
      searches = needles.pieces().stream().map(Needles.Piece::search).toList();
    }
    searched = 0;
    candidates = 0;
    return predicate.prepare(group);
  }

  @Override
  public void apply(ScanRows rows) {
    if (segment == null || 2 * candidates > searched) {
      predicate.apply(rows);
    } else if (negated == null) {
      keepMatches(segment, predicate, rows);
    } else {
      dropMatches(segment, negated, rows);
    }
  }

  private void keepMatches(CompressedTextSegment text, RowFilter test, ScanRows rows) {
    searched += rows.size();
    for (CodeSearch search : searches) {
      rows.narrow(
          text.keepHolding(
              search, rows.from(), rows.rows(), rows.size(), rows.isContiguous(), rows.scratch()));
    }
    if (!needles.sufficient() && rows.size() > 0) {
      candidates += rows.size();
      test.apply(rows);
    }
  }

  private void dropMatches(CompressedTextSegment text, RowFilter test, ScanRows rows) {
    int count = rows.size();
    int from = rows.from();
    if (before.length < count) {
      before = new int[rows.rows().length];
    }
    for (int i = 0; i < count; i++) {
      before[i] = rows.row(i) - from;
    }
    keepMatches(text, test, rows);
    int kept = 0;
    int next = 0;
    for (int match = 0; match < rows.size(); match++, next++) {
      for (int row = rows.row(match) - from; before[next] < row; next++) {
        before[kept++] = before[next];
      }
    }
    System.arraycopy(before, 0, rows.rows(), 0, kept);
    System.arraycopy(before, next, rows.rows(), kept, count - next);
    rows.replace(text.dropNulls(from, rows.rows(), kept + count - next));
  }

  @Override
  public double cost() {
    return predicate.cost();
  }
}
