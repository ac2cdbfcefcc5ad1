package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JDBC's escapes. Expected values follow the functions' definitions in the JDBC specification. */
class EscapesTest extends JdbcTestBase {
  private static final String MOMENT = "{ts '2024-02-07 05:06:08'}";

  // A call, what follows it, and its value.
  private static final String EXAMPLES =
      """
      ABS(-2)=2; ACOS(1)=0.0; ASIN(0)=0.0; ATAN(0)=0.0; ATAN2(0,1)=0.0; CEILING(1.5)=2; COS(0)=1.0;
      COT(1) BETWEEN 0.642 AND 0.643=true; DEGREES(pi())=180.0; EXP(0)=1.0; FLOOR(1.5)=1; LOG(1)=0.0;
      LOG(100)>4.6=true; LOG10(100)=2.0; MOD(7,4)=3; PI()=3.141592653589793; POWER(2,3)=8.0;
      RADIANS(180)=3.141592653589793; RAND()<1=true; ROUND(1.25,1)=1.3; SIGN(-2)=-1; SIN(0)=0.0;
      SQRT(4)=2.0; TAN(0)=0.0; TRUNCATE(1.29,1)=1.2;
      ASCII('A')=65; CHAR(65)=A; CHAR_LENGTH('é ')=2; CHAR_LENGTH('é',OCTETS)=2;
      CHARACTER_LENGTH('é',CHARACTERS)=1; CONCAT('a','b')=ab; INSERT('abcde',2,3,'X')=aXe; LCASE('A')=a;
      LEFT('ab',1)=a; LENGTH('a ')=1; LENGTH('é ',OCTETS)=2; LOCATE('n','banana')=3; LOCATE('x','ab')=0;
      LOCATE('n','banana',4)=5; LOCATE('.','é.a.',3)=4; LOCATE('n','banana',9)=0; LTRIM(' a')=a;
      OCTET_LENGTH('é')=2; POSITION('n' IN 'banana')=3; REPEAT('ab',2)=abab; REPLACE('ab','a','c')=cb;
      RIGHT('ab',1)=b; RTRIM('a ')=a; SPACE(2)||'.'=  .; SUBSTRING('abc',2,1)=b; UCASE('a')=A;
      IFNULL(NULL,1)=1; DATABASE()||'.'=.; USER()||'.'=.;
      TIMESTAMPADD(SQL_TSI_FRAC_SECOND,1500000999,@)=2024-02-07 05:06:09.5;
      TIMESTAMPDIFF(SQL_TSI_FRAC_SECOND,@,{ts '2024-02-07 05:06:11.25'})=3250000000;
      DAYOFMONTH(@)=7; DAYOFWEEK(@)=4; DAYOFYEAR(@)=38; HOUR(@)=5; MINUTE(@)=6; MONTH(@)=2; QUARTER(@)=1;
      SECOND(@)=8; WEEK(@)=6; YEAR(@)=2024; DAYNAME(@)=Wednesday; MONTHNAME(@)=February;
      EXTRACT(DAY FROM @)=7; TIMESTAMPADD(SQL_TSI_DAY,1,@)=2024-02-08 05:06:08;
      TIMESTAMPDIFF(SQL_TSI_DAY,{d '2024-02-01'},@)=6; CURDATE()>@=true; CURRENT_DATE()>@=true;
      NOW()>@=true; CURRENT_TIMESTAMP()>@=true; CURTIME()<{t '00:00'}=false; CURRENT_TIME()<{t '00:00'}=false""";

  @Test
  void everyListedFunctionWorks() throws SQLException {
    Set<String> tried = new HashSet<>();
    for (String example : EXAMPLES.split(";\\s+", -1)) {
      String[] sides = example.replace("@", MOMENT).split("=", -1);
      int end = sides[0].lastIndexOf(')') + 1;
      String call = "{fn " + sides[0].substring(0, end) + "}" + sides[0].substring(end);
      assertThat(rows("SELECT " + call)).as(call).containsExactly(sides[1]);
      tried.add(example.substring(0, example.indexOf('(')));
    }
    DatabaseMetaData metadata = connection.getMetaData();
    String listed =
        String.join(
            ",",
            metadata.getNumericFunctions(),
            metadata.getStringFunctions(),
            metadata.getSystemFunctions(),
            metadata.getTimeDateFunctions());
    assertThat(listed.split(",", -1)).containsExactlyInAnyOrderElementsOf(tried);
  }

  @Test
  void parametersKeepTheirOrderWhereAFunctionsArgumentsDoNot() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement("SELECT {fn LOCATE(?, ?, ?)}, {fn INSERT(?, ?, ?, ?)}");
    Object[] values = {"a", "banana", 3, "abc", 2, 1, "XY"};
    for (int i = 0; i < values.length; i++) {
      query.setObject(i + 1, values[i]);
    }
    assertThat(rows(query.executeQuery())).containsExactly("4|aXYc");
  }

  @Test
  void convertWorksExactlyWhereTheMetadataSaysSo() throws SQLException {
    List<JDBCType> types =
        List.of(
            JDBCType.BOOLEAN,
            JDBCType.BIGINT,
            JDBCType.DECIMAL,
            JDBCType.VARCHAR,
            JDBCType.DATE,
            JDBCType.TIME);
    statement.execute(
        "CREATE TABLE t (c0 BOOLEAN, c1 BIGINT, c2 DECIMAL, c3 VARCHAR, c4 DATE, c5 TIME)");
    for (int from = 0; from < types.size(); from++) {
      for (JDBCType to : types) {
        String sql = "SELECT {fn CONVERT(c%s, SQL_%s)} FROM t".formatted(from, to);
        if (connection
            .getMetaData()
            .supportsConvert(types.get(from).getVendorTypeNumber(), to.getVendorTypeNumber())) {
          assertThat(statement.executeQuery(sql).getMetaData().getColumnType(1))
              .isEqualTo(to.getVendorTypeNumber());
        } else {
          assertFails("42846", () -> statement.executeQuery(sql));
        }
      }
    }
    assertThat(rows("SELECT {fn convert('12', INTEGER)} + 1")).containsExactly("13");
    assertFails("42704", () -> rows("SELECT {fn CONVERT(1, SQL_ROWID)}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT a.n, b.n FROM {oj t a LEFT OUTER JOIN t b ON a.n = b.n + 2} ORDER BY 1 => 1|null 2|null 3|1
          SELECT count(c.n) FROM {OJ {oj t a LEFT JOIN t b ON a.n < b.n} LEFT JOIN t c ON b.n < c.n}, t d => 3
          SELECT 'a%' LIKE 'a!%' {escape '!'}, 'ab' LIKE 'a\\%' { ESCAPE '\\' } => true|false
          SELECT n FROM t ORDER BY n {limit 1 offset 1} => 2
          SELECT {limit: 1}.limit, {oj : {'a': 2}}.oj.a, '{limit 1}' /* {oj */ FROM t {limit 1} => 1|2|{limit 1}
          SELECT {d '2024-02-29'}, {t '01:02:03'}, {ts '2024-02-29 01:02:03.5'} => 2024-02-29|01:02:03|2024-02-29 01:02:03.5
          """)
  void anEscapeRunsAsDoesItsNativeForm(String sql, String expected) throws SQLException {
    statement.execute("CREATE TABLE t AS SELECT n FROM generate_series(1, 3) g(n)");
    assertThat(String.join(" ", rows(sql))).isEqualTo(expected);
    assertThat(String.join(" ", rows(connection.prepareStatement(sql).executeQuery())))
        .isEqualTo(expected);
    statement.setEscapeProcessing(false);
    assertThat(String.join(" ", rows(statement.executeQuery(connection.nativeSQL(sql)))))
        .isEqualTo(expected);
  }

  @Test
  void badEscapesFailClearly() throws SQLException {
    assertFails("42601", () -> rows("SELECT 1 {limit 1"));
    assertFails("HYC00", () -> statement.execute("{call refresh()}"));
    assertFails("42703", () -> rows("SELECT 'a' LIKE 'b' {escape '!'}, nope"))
        .hasMessageContaining("column 35");
    statement.setEscapeProcessing(false);
    assertFails("42601", () -> statement.execute("SELECT 1 {limit 1}"));
  }
}
