package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to find a probe row's partners among build rows: equal keys, and then a predicate on each
 * pair. Threads share it, and the first to need the index makes it.
 */
final class Search {
  private final BuildSide build;
  private final List<KeyColumns> keys;
  private final Expr residual;
  private final @Nullable Column deciding;
  private @Nullable JoinIndex index;

  /** With a deciding column of the build side, only its {@link Extremes} need be offered. */
  Search(BuildSide build, List<KeyColumns> keys, Expr residual, @Nullable Column deciding) {
    this.deciding = deciding;
    this.build = build;
    this.keys = keys;
    this.residual = residual;
  }

  BuildSide build() {
    return build;
  }

  List<KeyColumns> keys() {
    return keys;
  }

  Expr residual() {
    return residual;
  }

  synchronized JoinIndex index() {
    if (index == null) {
      index = build.index(keys);
      int[] nextRows = index.nextRows();
      if (deciding != null && nextRows != null && Extremes.hasLongChain(nextRows)) {
        Extremes.shortenChains(nextRows, build.vector(deciding));
      }
    }
    return index;
  }
}
