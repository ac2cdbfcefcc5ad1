package dev.basalt.shell;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words worth completing and highlighting. The parser reserves only a few of them. */
final class Keywords {
  /** Those that start a statement. */
  static final Set<String> FIRST =
      words(
          """
          ALTER BACKUP BEGIN CHECKPOINT COMMIT COPY CREATE DELETE DESCRIBE DROP EXPLAIN FROM INSERT
          MERGE PIVOT RELEASE RESET ROLLBACK SAVEPOINT SELECT SET SHOW SHUTDOWN TRUNCATE UNPIVOT
          UPDATE VALUES WITH
          """);

  /** Those that a table's name follows. */
  static final Set<String> BEFORE_TABLE =
      words("COPY DESCRIBE FROM INTO JOIN TABLE TRUNCATE UPDATE VIEW");

  private static final Set<String> INNER =
      words(
          """
          ADD ALL ANALYZE AND ANTI ANY ARRAY AS ASC ASOF BETWEEN BIGINT BOOLEAN BY CASCADE CASE CAST
          COLUMN CONSTRAINT CROSS CUBE CURRENT DATE DECIMAL DEFAULT DELIMITER DESC DISTINCT DOUBLE
          ELSE END ESCAPE EXCEPT EXCLUDE EXISTS FALSE FETCH FILTER FIRST FOLLOWING FORMAT FULL GROUP
          GROUPING HAVING HEADER IF ILIKE IN INDEX INNER INT INTEGER INTERSECT INTERVAL IS KEY LAST
          LATERAL LEFT LIKE LIMIT MATCHED NATURAL NOT NULL NULLS OFFSET ON OR ORDER OUTER OVER
          PARTITION PRECEDING PRIMARY QUALIFY RANGE REAL RECURSIVE RENAME REPLACE RIGHT ROLLUP ROW
          ROWS SCHEMA SEMI SETS SETTINGS SMALLINT STORAGE STRUCT TABLES TEMPORARY TEXT THEN TIME
          TIMESTAMP TIMESTAMPTZ TINYINT TO TRANSACTION TRUE TRY_CAST UNBOUNDED UNION UNIQUE USING
          UUID VARBINARY VARCHAR WHEN WHERE WINDOW WITHIN
          """);

  static final Set<String> ALL =
      Stream.of(FIRST, BEFORE_TABLE, INNER)
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  static final Set<String> TABLE_FUNCTIONS =
      words("generate_series read_arrow read_csv read_json read_parquet unnest");

  private Keywords() {}

  static boolean isIn(Set<String> keywords, String word) {
    return keywords.contains(word.toUpperCase(Locale.ROOT));
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
