package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The rows of its partition that a {@link Window} call sees from each row. */
public record Frame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** What a window has when it states no frame. */
  public static final Frame DEFAULT =
      new Frame(
          Unit.RANGE,
          new Bound(Edge.UNBOUNDED_PRECEDING, null),
          new Bound(Edge.CURRENT_ROW, null),
          Exclusion.NO_OTHERS);

  /** What offsets measure. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** Where a bound lies. */
  public enum Edge {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING
  }

  /** SQL's EXCLUDE clause. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /**
   * One end of a frame.
   *
   * @param offset present for PRECEDING and FOLLOWING, and may read the row. It is a BIGINT for
   *     ROWS and GROUPS, and for RANGE anything that can be added to the window's one order key.
   *     With a TIMESTAMP WITH TIME ZONE, it is a struct of the interval and the zone's name
   */
  public record Bound(Edge edge, @Nullable Expr offset) {
    Bound rewritten(UnaryOperator<Expr> rewrite) {
      return offset == null ? this : new Bound(edge, rewrite.apply(offset));
    }
  }

  public List<Expr> offsets() {
    List<Expr> offsets = new ArrayList<>();
    for (Bound bound : List.of(start, end)) {
      Expr offset = bound.offset();
      if (offset != null) {
        offsets.add(offset);
      }
    }
    return offsets;
  }

  public Frame withOffsets(UnaryOperator<Expr> rewrite) {
    return new Frame(unit, start.rewritten(rewrite), end.rewritten(rewrite), exclusion);
  }
}
