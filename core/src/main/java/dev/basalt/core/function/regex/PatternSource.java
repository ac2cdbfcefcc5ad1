package dev.basalt.core.function.regex;

import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Vector;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of one call its compiled pattern. A constant one is compiled for the first row
 * that needs it, and others pass through a small cache. Threads share it without locks: entries
 * never change, so a race costs only a second compilation.
 */
final class PatternSource {
  private static final int CACHE_SIZE = 64;

  private record Entry(String pattern, String flags, Regex regex) {}

  private final int flagsArgument;
  private final UnaryOperator<String> translation;
  private final boolean isConstant;
  private final @Nullable Entry[] cache;

  /** The pattern is the second argument. A call may stop short of its flags. */
  PatternSource(Expr.Call call, int flagsArgument) {
    this(call, flagsArgument, UnaryOperator.identity());
  }

  /** As above, for patterns in another language that the translation turns into RE2's. */
  PatternSource(Expr.Call call, int flagsArgument, UnaryOperator<String> translation) {
    List<Expr> operands = call.operands();
    this.flagsArgument = flagsArgument;
    this.translation = translation;
    this.isConstant =
        operands.get(1) instanceof Literal
            && (flagsArgument >= operands.size() || operands.get(flagsArgument) instanceof Literal);
    this.cache = new Entry[isConstant ? 1 : CACHE_SIZE];
  }

  Regex at(Vector[] arguments, int row) {
    Entry entry = cache[0];
    if (isConstant && entry != null) {
      return entry.regex();
    }
    String pattern = stringAt(arguments[1], row);
    String flags = flagsArgument < arguments.length ? stringAt(arguments[flagsArgument], row) : "";
    int slot = (int) Hashing.mix(pattern.hashCode(), flags.hashCode()) & (cache.length - 1);
    entry = cache[slot];
    if (entry == null || !entry.pattern().equals(pattern) || !entry.flags().equals(flags)) {
      entry = new Entry(pattern, flags, Regex.compile(translation.apply(pattern), flags));
      cache[slot] = entry;
    }
    return entry.regex();
  }

  /** The matches in the first argument. */
  Matches matches(Vector[] arguments, int row) {
    return new Matches(at(arguments, row), text(arguments[0]), row);
  }
}
