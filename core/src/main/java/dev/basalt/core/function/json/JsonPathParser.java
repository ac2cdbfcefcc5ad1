package dev.basalt.core.function.json;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.json.JsonPath.Step;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a JSONPath, which starts with $; a JSON Pointer, which starts with /; or else one key. */
final class JsonPathParser {
  private final String path;
  private int at = 1;

  private JsonPathParser(String path) {
    this.path = path;
  }

  /** Fails with 22023 if a JSONPath is malformed. */
  static JsonPath parse(String path) {
    List<Step> steps = new ArrayList<>();
    if (path.equals("$") || path.startsWith("$.") || path.startsWith("$[")) {
      JsonPathParser parser = new JsonPathParser(path);
      while (parser.at < path.length()) {
        steps.add(parser.step());
      }
    } else if (path.startsWith("/")) {
      for (String part : path.substring(1).split("/", -1)) {
        String key = part.replace("~1", "/").replace("~0", "~");
        steps.add(key.startsWith("-") ? Step.ofKey(key) : Step.ofKeyOrIndex(key));
      }
    } else {
      steps.add(Step.ofKey(path));
    }
    return new JsonPath(steps);
  }

  /** The integer that the text spells in its shortest form, or null. */
  static @Nullable Long integer(String written) {
    int first = written.startsWith("-") ? 1 : 0;
    int digits = written.length() - first;
    if (digits < 1
        || digits > DataType.MAX_LONG_PRECISION
        || (written.charAt(first) == '0' && written.length() > 1)) {
      return null;
    }
    return written.chars().skip(first).allMatch(digit -> digit >= '0' && digit <= '9')
        ? Long.valueOf(written)
        : null;
  }

  private Step step() {
    if (accept(".*")) {
      return new Step("", null, true);
    }
    if (accept("[*]")) {
      return new Step(null, 0L, true);
    }
    if (accept(".\"")) {
      return Step.ofKey(quoted("\""));
    }
    if (accept("[\"") || accept("['")) {
      return Step.ofKey(quoted(path.charAt(at - 1) + "]"));
    }
    if (accept(".")) {
      return Step.ofKey(until(".["));
    }
    if (accept("[")) {
      String written = until("]").strip();
      Long index =
          integer(
              written.startsWith("#-")
                  ? written.substring(1)
                  : written.equals("last") ? "-1" : written);
      if (index != null && accept("]")) {
        return Step.ofIndex(index);
      }
    }
    throw malformed();
  }

  private String until(String stops) {
    int start = at;
    while (at < path.length() && stops.indexOf(path.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw malformed();
    }
    return path.substring(start, at);
  }

  private String quoted(String close) {
    StringBuilder key = new StringBuilder();
    while (!accept(close)) {
      accept("\\");
      if (at == path.length()) {
        throw malformed();
      }
      key.append(path.charAt(at++));
    }
    return key.toString();
  }

  private boolean accept(String expected) {
    boolean found = path.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private BasaltException malformed() {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "Cannot read the JSON path %s at character %d; after $ write steps such as .key, .\"a key\", .*, [0], [-1] or [*]"
            .formatted(ValueText.quote(path), at + 1));
  }
}
