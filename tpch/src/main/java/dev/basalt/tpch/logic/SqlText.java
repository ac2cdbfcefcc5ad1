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
  private static final Pattern INDEX =
      Pattern.compile("(?i)\\s*(?:CREATE\\s+(?:UNIQUE\\s+)?|DROP\\s+|RE)INDEX\\b");
  private static final Pattern CREATE_TABLE =
      Pattern.compile("(?i)\\s*CREATE\\s+TABLE\\s+\\w+\\s*\\(");
  private static final Pattern COLUMN_KEY =
      Pattern.compile("(?i)\\s+(?:PRIMARY\\s+KEY|UNIQUE)\\b(?!\\s*\\()");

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

  static boolean isAboutAnIndex(String sql) {
    return INDEX.matcher(sql).lookingAt();
  }

  static String withoutKeys(String sql) {
    return CREATE_TABLE.matcher(sql).lookingAt() ? COLUMN_KEY.matcher(sql).replaceAll("") : sql;
  }
}
