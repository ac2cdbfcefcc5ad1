package dev.basalt.runtime.cpu.join;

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
  private @Nullable JoinIndex index;

  Search(BuildSide build, List<KeyColumns> keys, Expr residual) {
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
    }
    return index;
  }
}
