package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * A window as it was written.
 *
 * @param base the named window that it starts from
 */
public record WindowSyntax(
    @Nullable Name base, List<SqlNode> partition, List<SqlNode> order, @Nullable Extent extent) {

  /** A frame whose bounds lack their offsets, and those offsets in order. */
  public record Extent(Frame frame, List<SqlNode> offsets) {}

  /** An entry of a WINDOW clause. */
  public record Definition(Name name, WindowSyntax window) {}

  /** Reads what follows OVER. */
  static WindowSyntax readOver(Tokens tokens) {
    return tokens.at("(")
        ? read(tokens)
        : new WindowSyntax(tokens.name(), List.of(), List.of(), null);
  }

  static List<Definition> readDefinitions(Tokens tokens) {
    return tokens.list(
        () -> {
          Name name = tokens.name();
          tokens.expect("as");
          return new Definition(name, read(tokens));
        });
  }

  private static WindowSyntax read(Tokens tokens) {
    tokens.expect("(");
    boolean named =
        tokens.isName(1) && Stream.of("partition", "rows", "range", "groups").noneMatch(tokens::at);
    Name base = named ? tokens.name() : null;
    List<SqlNode> partition =
        tokens.accept("partition", "by") ? tokens.list(tokens::expression) : List.of();
    List<SqlNode> order = tokens.accept("order", "by") ? tokens.sortKeys() : List.of();
    Extent extent = null;
    for (Frame.Unit unit : Frame.Unit.values()) {
      if (extent == null && tokens.accept(unit.name())) {
        extent = extent(unit, tokens);
      }
    }
    tokens.expect(")");
    return new WindowSyntax(base, partition, order, extent);
  }

  private static Extent extent(Frame.Unit unit, Tokens tokens) {
    int offset = tokens.offset();
    List<SqlNode> offsets = new ArrayList<>();
    boolean between = tokens.accept("between");
    Frame.Edge start = edge(tokens, offsets);
    Frame.Edge end = Frame.Edge.CURRENT_ROW;
    if (between) {
      tokens.expect("and");
      end = edge(tokens, offsets);
    }
    if (start == Frame.Edge.UNBOUNDED_FOLLOWING
        || end == Frame.Edge.UNBOUNDED_PRECEDING
        || start.compareTo(end) > 0) {
      String message = "A frame cannot run from " + start + " to " + end;
      throw tokens.source().error(ErrorCode.WINDOWING_ERROR, offset, message.replace('_', ' '));
    }
    return new Extent(
        new Frame(
            unit, new Frame.Bound(start, null), new Frame.Bound(end, null), exclusion(tokens)),
        offsets);
  }

  private static Frame.Edge edge(Tokens tokens, List<SqlNode> offsets) {
    if (tokens.accept("current", "row")) {
      return Frame.Edge.CURRENT_ROW;
    }
    boolean unbounded = tokens.accept("unbounded");
    if (!unbounded) {
      offsets.add(tokens.expression());
    }
    if (tokens.accept("preceding")) {
      return unbounded ? Frame.Edge.UNBOUNDED_PRECEDING : Frame.Edge.PRECEDING;
    }
    if (tokens.accept("following")) {
      return unbounded ? Frame.Edge.UNBOUNDED_FOLLOWING : Frame.Edge.FOLLOWING;
    }
    throw tokens.expected("PRECEDING or FOLLOWING");
  }

  private static Frame.Exclusion exclusion(Tokens tokens) {
    if (!tokens.accept("exclude")) {
      return Frame.Exclusion.NO_OTHERS;
    }
    for (Frame.Exclusion exclusion : Frame.Exclusion.values()) {
      if (tokens.accept(exclusion.name().split("_", -1))) {
        return exclusion;
      }
    }
    throw tokens.expected("CURRENT ROW, GROUP, TIES or NO OTHERS");
  }
}
