package dev.basalt.driver.jdbc;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The columns of a result. A column's name is its label, as in PostgreSQL's driver. */
final class JdbcResultSetMetaData extends JdbcWrapper implements ResultSetMetaData {
  private final List<ColumnDefinition> columns;
  private final List<Optional<QualifiedName>> tables;

  JdbcResultSetMetaData(List<ColumnDefinition> columns, List<Optional<QualifiedName>> tables) {
    this.columns = columns;
    this.tables = tables;
  }

  private Optional<QualifiedName> table(int column) throws SQLException {
    int position = SqlErrors.index("column", column, columns.size());
    return tables.isEmpty() ? Optional.empty() : tables.get(position);
  }

  private ColumnDefinition at(int column) throws SQLException {
    return columns.get(SqlErrors.index("column", column, columns.size()));
  }

  private JdbcType type(int column) throws SQLException {
    return JdbcType.of(at(column).type());
  }

  /** An answer that is the same for every column that exists. */
  private <T> T always(int column, T answer) throws SQLException {
    SqlErrors.index("column", column, columns.size());
    return answer;
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return at(column).name();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return getColumnLabel(column);
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return at(column).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return type(column).code();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return type(column).name();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return type(column).javaClass().getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return type(column).precision();
  }

  @Override
  public int getScale(int column) throws SQLException {
    return type(column).scale();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return type(column).displaySize();
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return type(column).isNumber();
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return type(column).isText();
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    return always(column, true);
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    return always(column, true);
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    return always(column, "");
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    return table(column).map(QualifiedName::schema).orElse("");
  }

  @Override
  public String getTableName(int column) throws SQLException {
    return table(column).map(QualifiedName::name).orElse("");
  }
}
