package dev.basalt.core.function.regex;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Needle;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.BytesVector;
import java.nio.charset.StandardCharsets;

/** A compiled pattern, whether its flags ask for every match, and text that each match holds. */
record Regex(Pattern pattern, boolean global, Needle required) {
  /** Fails with 2201B for a bad pattern and 22023 for an unknown flag. */
  static Regex compile(String source, String flags) {
    int options = 0;
    boolean global = false;
    boolean literal = false;
    for (int i = 0; i < flags.length(); i++) {
      switch (flags.charAt(i)) {
        case 'g' -> global = true;
        case 'i' -> options |= Pattern.CASE_INSENSITIVE;
        case 'c' -> options &= ~Pattern.CASE_INSENSITIVE;
        case 's' -> options |= Pattern.DOTALL;
        case 'p' -> options &= ~Pattern.DOTALL;
        case 'm', 'n' -> options = (options & ~Pattern.DOTALL) | Pattern.MULTILINE;
        case 'l', 'q' -> literal = true;
        default ->
            throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
                ValueText.quote(flags)
                    + " has an unknown flag for a regular expression; use c, g, i, l, m, n, p, q or s");
      }
    }
    String expression = literal ? Pattern.quote(source) : source;
    boolean ignoresCase = (options & Pattern.CASE_INSENSITIVE) != 0;
    PatternGuard.check(expression, ignoresCase);
    try {
      Pattern pattern = Pattern.compile(expression, options);
      byte[] required =
          (ignoresCase ? "" : RequiredText.of(expression)).getBytes(StandardCharsets.UTF_8);
      return new Regex(pattern, global, new Needle(required, 0, required.length));
    } catch (StackOverflowError e) {
      // The guard's limits suit the JVM's usual stack, and a host may have chosen a smaller one.
      throw invalid(
          source, "it is too deep for this thread's stack; lower its counts or raise -Xss");
    } catch (PatternSyntaxException e) {
      throw invalid(
          source,
          e.getDescription()
              + "; write it in RE2's syntax, with a backslash before punctuation that stands for itself");
    }
  }

  /** False proves that nothing in the row matches. */
  boolean mayMatch(BytesVector texts, int row) {
    return required.find(texts.data(), texts.start(row), texts.end(row)) >= 0;
  }

  static BasaltException invalid(String source, String reason) {
    return ErrorCode.INVALID_REGULAR_EXPRESSION.exception(
        "Cannot use the regular expression " + ValueText.quote(source) + ": " + reason);
  }
}
