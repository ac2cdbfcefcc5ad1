package dev.basalt.tpch.logic;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the runner needs to know of a statement, from its text. */
final class SqlText {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern TARGET =
      Pattern.compile(
          "(?i)\\s*(?:(?:CREATE|DROP)\\s+(?:TEMP\\w*\\s+)?(?:TABLE|VIEW)(?:\\s+IF(?:\\s+NOT)?\\s+EXISTS)?"
              + "|(?:INSERT(?:\\s+OR\\s+\\w+)?|REPLACE)\\s+INTO|UPDATE|DELETE\\s+FROM)\\s+(\\w+)");
  private static final Pattern CREATE_INDEX =
      Pattern.compile("(?i)\\s*CREATE\\s+(?:UNIQUE\\s+)?INDEX\\s+(\\w+)\\s+ON\\s+(\\w+)");

  private SqlText() {}

  /** Returns the table or view that a statement creates, changes or drops, in lower case. */
  static Optional<String> target(String sql) {
    Matcher found = TARGET.matcher(sql);
    return found.lookingAt()
        ? Optional.of(found.group(1).toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  /** Returns every word in lower case, and so every table and view that is used. */
  static List<String> words(String sql) {
    return WORD.matcher(sql.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }

  static boolean startsWith(String sql, String word) {
    return sql.stripLeading().regionMatches(true, 0, word, 0, word.length());
  }

  /** Returns the index and the table of a CREATE INDEX in lower case, and nothing for the rest. */
  static List<String> indexed(String sql) {
    Matcher found = CREATE_INDEX.matcher(sql.toLowerCase(Locale.ROOT));
    return found.lookingAt() ? List.of(found.group(1), found.group(2)) : List.of();
  }
}
