package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;

/** Seeded types and values that favour the extremes, and a way to run an expression on them. */
public final class Samples {
  public static final LocalDate FIRST_DATE = LocalDate.of(-99_999, 1, 1);
  public static final LocalDate LAST_DATE = LocalDate.of(99_999, 12, 31);
  static final List<DataType> INTEGERS =
      List.of(DataType.TINYINT, DataType.SMALLINT, DataType.INTEGER, DataType.BIGINT);

  private static final List<Double> SPECIAL_DOUBLES =
      List.of(
          0.0,
          -0.0,
          1.0,
          -1.0,
          0.5,
          2.5,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.MAX_VALUE,
          Double.MIN_VALUE,
          0x1p63,
          -0x1p63,
          3e38);

  private final Random random;

  public Samples(long seed) {
    random = new Random(seed);
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  public DataType exactType() {
    return below(3) == 0 ? oneOf(INTEGERS) : decimalType();
  }

  DataType decimalType() {
    int precision = below(2) == 0 ? oneOf(List.of(9, 17, 18, 19, 20, 37, 38)) : 1 + below(38);
    return DataType.decimal(
        precision, below(2) == 0 ? below(precision + 1) : below(Math.min(precision, 4)));
  }

  public DataType anyType() {
    return below(3) == 0
        ? exactType()
        : oneOf(
            List.of(
                DataType.BOOLEAN,
                DataType.INTEGER,
                DataType.REAL,
                DataType.DOUBLE,
                DataType.VARCHAR,
                DataType.VARCHAR,
                DataType.DATE,
                DataType.TIMESTAMP,
                DataType.INTERVAL));
  }

  public Object value(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> random.nextBoolean();
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL -> exact(type);
      case REAL -> (double) (float) floating();
      case DOUBLE -> floating();
      case VARCHAR -> text("ab%_\\ É東😀", 12);
      case DATE -> date();
      case TIMESTAMP -> date().atTime(time());
      case INTERVAL -> new Interval(intPart(), intPart(), (Long) exact(DataType.BIGINT));
      case VARBINARY -> Binary.of(text("ab\0'É", 6).getBytes(StandardCharsets.ISO_8859_1));
      case TIME -> time();
      case TIMESTAMP_TZ -> date().atTime(time()).toInstant(ZoneOffset.UTC);
      case UUID -> new java.util.UUID(random.nextLong(), random.nextLong());
      case NULL, LIST, MAP, STRUCT -> throw new IllegalArgumentException(type.toString());
    };
  }

  private int intPart() {
    return below(4) == 0 ? ((Long) exact(DataType.INTEGER)).intValue() : below(81) - 40;
  }

  private Object exact(DataType type) {
    while (true) {
      BigInteger near =
          switch (below(6)) {
            case 0 -> largest(type);
            case 1 -> BigInteger.ONE.shiftLeft(oneOf(List.of(0, 24, 31, 32, 53, 63, 64, 96)));
            case 2 -> BigInteger.TEN.pow(below(38)).multiply(BigInteger.valueOf(below(100) * 5L));
            case 3 -> BigInteger.valueOf(below(4));
            default -> new BigInteger(1 + below(largest(type).bitLength()), random);
          };
      BigInteger unscaled = near.add(BigInteger.valueOf(below(3) - 1));
      Object value =
          as(type, new BigDecimal(below(2) == 0 ? unscaled : unscaled.negate(), type.scale()));
      if (!value.equals("22003")) {
        return value;
      }
    }
  }

  private static BigInteger largest(DataType type) {
    return (type.isDecimal()
            ? BigInteger.TEN.pow(type.precision())
            : BigInteger.ONE.shiftLeft((8 << INTEGERS.indexOf(type)) - 1))
        .subtract(BigInteger.ONE);
  }

  /** A number that needs no rounding as a value of the exact type, or the SQLSTATE of overflow. */
  public static Object as(DataType type, BigDecimal number) {
    BigDecimal scaled = number.setScale(type.scale());
    BigInteger unscaled = scaled.unscaledValue();
    BigInteger magnitude =
        type.isInteger() && unscaled.signum() < 0 ? unscaled.not() : unscaled.abs();
    if (magnitude.compareTo(largest(type)) > 0) {
      return "22003";
    }
    return type.isDecimal() ? scaled : (Object) unscaled.longValueExact();
  }

  static BigDecimal number(Object value) {
    return value instanceof Long integer ? BigDecimal.valueOf(integer) : (BigDecimal) value;
  }

  private double floating() {
    return switch (below(4)) {
      case 0 -> oneOf(SPECIAL_DOUBLES);
      case 1 -> Double.longBitsToDouble(random.nextLong());
      case 2 -> (below(2_000_001) - 1_000_000) / Math.pow(10, below(8));
      default -> random.nextGaussian() * Math.pow(10, below(50) - 20);
    };
  }

  LocalDate date() {
    return switch (below(4)) {
      case 0 -> oneOf(List.of(FIRST_DATE.plusDays(below(3)), LAST_DATE.minusDays(below(3))));
      case 1 ->
          LocalDate.ofEpochDay(random.nextLong(FIRST_DATE.toEpochDay(), LAST_DATE.toEpochDay()));
      case 2 ->
          LocalDate.of(100 * (below(30) - 5) + below(3) - 1, 1 + below(12), 1).minusDays(below(3));
      default -> LocalDate.ofEpochDay(below(40_000) - 20_000);
    };
  }

  private LocalTime time() {
    long unit = oneOf(List.of(1_000L, 1_000_000L, 1_000_000_000L, 86_400_000_000_000L));
    return LocalTime.ofNanoOfDay(random.nextLong(86_400_000_000_000L) / unit * unit);
  }

  public String text(String alphabet, int maxLength) {
    int[] characters = alphabet.codePoints().toArray();
    StringBuilder text = new StringBuilder();
    for (int left = below(maxLength + 1); left > 0; left--) {
      text.appendCodePoint(characters[below(characters.length)]);
    }
    return text.toString();
  }

  /** The expression's value for one row, or the SQLSTATE of its error. */
  static Object evaluate(Expr expr, List<Column> columns, Object... row) {
    Vector[] vectors = new Vector[columns.size()];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = Values.single(columns.get(i).type(), row[i]);
    }
    try {
      return Values.get(
          expr.type(), Evaluator.of(expr, columns).evaluate(new Batch(vectors, 1, 0)), 0);
    } catch (BasaltException e) {
      return e.code().sqlState();
    }
  }

  static Column column(int id, DataType type) {
    return new Column(id, "c", type);
  }
}
