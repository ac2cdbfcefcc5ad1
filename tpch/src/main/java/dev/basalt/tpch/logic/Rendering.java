package dev.basalt.tpch.logic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells, sorts and hashes a result as sqllogictest's own runner does. */
final class Rendering {
  private static final Pattern HASHED = Pattern.compile("\\d+ values hashing to \\p{XDigit}+");
  private static final Pattern LEADING_NUMBER = Pattern.compile("\\s*([-+]?\\d+(\\.\\d+)?)");

  private Rendering() {}

  /** Returns the values of all rows in the order in which the script lists them. */
  static List<String> values(ResultSet result, Step.Question question) throws SQLException {
    int columns = result.getMetaData().getColumnCount();
    if (columns != question.types().length()) {
      return List.of("(" + columns + " columns)");
    }
    List<String[]> rows = new ArrayList<>();
    while (result.next()) {
      String[] row = new String[columns];
      for (int index = 0; index < columns; index++) {
        row[index] = spell(result.getObject(index + 1), question.types().charAt(index));
      }
      rows.add(row);
    }
    if (question.sort() == Step.Sort.ROWSORT) {
      rows.sort(Arrays::compare);
    }
    Stream<String> values = rows.stream().flatMap(Arrays::stream);
    return (question.sort() == Step.Sort.VALUESORT ? values.sorted() : values).toList();
  }

  static boolean matches(List<String> expected, List<String> values) {
    return (expected.size() == 1 && HASHED.matcher(expected.get(0)).matches())
        ? expected.get(0).equals(hash(values))
        : expected.equals(values);
  }

  static String spell(@Nullable Object value, char type) {
    if (value == null) {
      return "NULL";
    }
    String text = value instanceof Boolean truth ? (truth ? "1" : "0") : value.toString();
    if (type == 'T') {
      return text.isEmpty() ? "(empty)" : text.replaceAll("[^ -~]", "@");
    }
    BigDecimal number;
    if (value instanceof Double || value instanceof Float) {
      double floating = ((Number) value).doubleValue();
      if (!Double.isFinite(floating)) {
        return text;
      }
      number = new BigDecimal(floating);
    } else if (value instanceof Number) {
      number = new BigDecimal(text);
    } else {
      Matcher leading = LEADING_NUMBER.matcher(text);
      number = leading.lookingAt() ? new BigDecimal(leading.group(1)) : BigDecimal.ZERO;
    }
    return type == 'R'
        ? number.setScale(3, RoundingMode.HALF_EVEN).toPlainString()
        : number.toBigInteger().toString();
  }

  private static String hash(List<String> values) {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      values.forEach(value -> digest.update((value + "\n").getBytes(UTF_8)));
      return values.size() + " values hashing to " + HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
