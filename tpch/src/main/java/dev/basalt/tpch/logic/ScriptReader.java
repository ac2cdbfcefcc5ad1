package dev.basalt.tpch.logic;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the steps of a script that apply to the engine {@code postgresql}. */
final class ScriptReader {
  private static final String ENGINE = "postgresql";
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final String name;
  private final BufferedReader in;
  private int line;

  private ScriptReader(String name, BufferedReader in) {
    this.name = name;
    this.in = in;
  }

  static List<Step> read(String name, BufferedReader in) throws IOException {
    return new ScriptReader(name, in).steps();
  }

  private List<Step> steps() throws IOException {
    List<Step> steps = new ArrayList<>();
    boolean applies = true;
    for (String text = next(); text != null; text = next()) {
      if (text.isBlank() || text.startsWith("#")) {
        continue;
      }
      String[] words = SPACE.split(text.strip(), -1);
      if (words.length > 1 && (words[0].equals("skipif") || words[0].equals("onlyif"))) {
        applies &= words[1].equals(ENGINE) == words[0].equals("onlyif");
        continue;
      }
      if (words[0].equals("halt")) {
        if (applies) {
          break;
        }
      } else if (!words[0].equals("hash-threshold")) {
        Step step = step(words);
        if (applies) {
          steps.add(step);
        }
      }
      applies = true;
    }
    return steps;
  }

  private Step step(String[] words) throws IOException {
    int start = line;
    List<String> body = new ArrayList<>();
    for (String text = next(); text != null && !text.isEmpty(); text = next()) {
      if (!text.startsWith("#")) {
        body.add(text);
      }
    }
    if (words.length > 1 && words[0].equals("statement")) {
      if (words[1].equals("ok") || words[1].equals("error")) {
        return new Step.Command(start, String.join("\n", body), words[1].equals("ok"));
      }
    } else if (words.length > 1 && words[0].equals("query")) {
      int rule = body.contains("----") ? body.indexOf("----") : body.size();
      String sql = String.join("\n", body.subList(0, rule));
      List<String> expected = body.subList(Math.min(rule + 1, body.size()), body.size());
      for (Step.Sort sort : Step.Sort.values()) {
        if (sort.name().equalsIgnoreCase(words.length > 2 ? words[2] : "nosort")) {
          return new Step.Question(start, sql, words[1], sort, expected);
        }
      }
    }
    throw new IOException(
        "%s:%s: '%s' does not start a sqllogictest record"
            .formatted(name, start, String.join(" ", words)));
  }

  private @Nullable String next() throws IOException {
    line++;
    return in.readLine();
  }
}
