package dev.basalt.core.error;

/** Every way a statement can fail, with its PostgreSQL SQLSTATE and whose fault it is. */
public enum ErrorCode {
  PARAMETER_NOT_SET("07001", Fault.USER),
  UNEXPECTED_QUERY("07003", Fault.USER),
  NOT_A_QUERY("07005", Fault.USER),
  INVALID_INDEX("07009", Fault.USER),
  CANNOT_CONNECT("08001", Fault.USER),
  CONNECTION_CLOSED("08003", Fault.USER),
  CARDINALITY_VIOLATION("21000", Fault.USER),
  STRING_TOO_LONG("22001", Fault.USER),
  NUMERIC_OUT_OF_RANGE("22003", Fault.USER),
  NULL_NOT_ALLOWED("22004", Fault.USER),
  INVALID_DATETIME_FORMAT("22007", Fault.USER),
  DATETIME_OUT_OF_RANGE("22008", Fault.USER),
  SUBSTRING_ERROR("22011", Fault.USER),
  DIVISION_BY_ZERO("22012", Fault.USER),
  INVALID_FRAME_OFFSET("22013", Fault.USER),
  INVALID_ARGUMENT_FOR_NTILE("22014", Fault.USER),
  INVALID_ARGUMENT_FOR_NTH_VALUE("22016", Fault.USER),
  INVALID_REGULAR_EXPRESSION("2201B", Fault.USER),
  INVALID_ARGUMENT_FOR_LOGARITHM("2201E", Fault.USER),
  INVALID_ARGUMENT_FOR_POWER("2201F", Fault.USER),
  INVALID_ARGUMENT_FOR_WIDTH_BUCKET("2201G", Fault.USER),
  INVALID_LIMIT("2201W", Fault.USER),
  INVALID_OFFSET("2201X", Fault.USER),
  INVALID_ENCODING("22021", Fault.USER),
  INVALID_PARAMETER_VALUE("22023", Fault.USER),
  INVALID_ESCAPE_SEQUENCE("22025", Fault.USER),
  INVALID_SAMPLE("2202H", Fault.USER),
  INVALID_JSON("22032", Fault.USER),
  INVALID_TEXT_REPRESENTATION("22P02", Fault.USER),
  BAD_FILE_FORMAT("22P04", Fault.USER),
  NOT_NULL_VIOLATION("23502", Fault.USER),
  UNIQUE_VIOLATION("23505", Fault.USER),
  INVALID_CURSOR_STATE("24000", Fault.USER),
  ACTIVE_TRANSACTION("25001", Fault.USER),
  READ_ONLY("25006", Fault.USER),
  NO_ACTIVE_TRANSACTION("25P01", Fault.USER),
  DEPENDENT_OBJECTS("2BP01", Fault.USER),
  INVALID_SAVEPOINT("3B001", Fault.USER),
  UNDEFINED_SCHEMA("3F000", Fault.USER),
  SERIALIZATION_FAILURE("40001", Fault.USER),
  INSUFFICIENT_PRIVILEGE("42501", Fault.USER),
  SYNTAX_ERROR("42601", Fault.USER),
  DUPLICATE_COLUMN("42701", Fault.USER),
  AMBIGUOUS_COLUMN("42702", Fault.USER),
  UNDEFINED_COLUMN("42703", Fault.USER),
  UNDEFINED_OBJECT("42704", Fault.USER),
  DUPLICATE_OBJECT("42710", Fault.USER),
  DUPLICATE_ALIAS("42712", Fault.USER),
  GROUPING_ERROR("42803", Fault.USER),
  TYPE_MISMATCH("42804", Fault.USER),
  WRONG_OBJECT_TYPE("42809", Fault.USER),
  CANNOT_CAST("42846", Fault.USER),
  UNDEFINED_FUNCTION("42883", Fault.USER),
  RESERVED_NAME("42939", Fault.USER),
  UNDEFINED_TABLE("42P01", Fault.USER),
  DUPLICATE_SCHEMA("42P06", Fault.USER),
  DUPLICATE_TABLE("42P07", Fault.USER),
  INVALID_COLUMN_REFERENCE("42P10", Fault.USER),
  INVALID_TABLE_DEFINITION("42P16", Fault.USER),
  INVALID_OBJECT_DEFINITION("42P17", Fault.USER),
  INVALID_RECURSION("42P19", Fault.USER),
  WINDOWING_ERROR("42P20", Fault.USER),
  DISK_FULL("53100", Fault.RESOURCE),
  OUT_OF_MEMORY("53200", Fault.RESOURCE),
  LIMIT_EXCEEDED("54000", Fault.RESOURCE),
  STATEMENT_TOO_COMPLEX("54001", Fault.RESOURCE),
  OBJECT_CLOSED("55000", Fault.USER),
  DATABASE_IN_USE("55006", Fault.USER),
  CANCELLED("57014", Fault.USER),
  IO_ERROR("58030", Fault.RESOURCE),
  FILE_NOT_FOUND("58P01", Fault.USER),
  DUPLICATE_FILE("58P02", Fault.USER),
  /** Not PostgreSQL's 0A000, because HikariCP destroys a connection that reports that. */
  NOT_SUPPORTED("HYC00", Fault.USER),
  INTERNAL("XX000", Fault.BASALT),
  DATA_CORRUPTED("XX001", Fault.RESOURCE);

  /** Who can mend the failure. */
  public enum Fault {
    USER,
    RESOURCE,
    BASALT
  }

  private final String sqlState;
  private final Fault fault;

  ErrorCode(String sqlState, Fault fault) {
    this.sqlState = sqlState;
    this.fault = fault;
  }

  public String sqlState() {
    return sqlState;
  }

  public Fault fault() {
    return fault;
  }

  /** The message should name the cause, the place and the remedy. */
  public BasaltException exception(String message) {
    return new BasaltException(this, message, null);
  }

  public BasaltException exception(String message, Throwable cause) {
    return new BasaltException(this, message, cause);
  }
}
