package dev.basalt.driver.jdbc;

import dev.basalt.core.type.DataType;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** The types that a statement's parameters take from where they stand. */
final class JdbcParameterMetaData extends JdbcWrapper implements ParameterMetaData {
  private final List<DataType> types;

  JdbcParameterMetaData(List<DataType> types) {
    this.types = types;
  }

  private int position(int parameter) throws SQLException {
    return SqlErrors.index("parameter", parameter, types.size());
  }

  private JdbcType type(int parameter) throws SQLException {
    return JdbcType.of(types.get(position(parameter)));
  }

  @Override
  public int getParameterCount() {
    return types.size();
  }

  @Override
  public int getParameterType(int parameter) throws SQLException {
    return type(parameter).code();
  }

  @Override
  public String getParameterTypeName(int parameter) throws SQLException {
    return type(parameter).name();
  }

  @Override
  public String getParameterClassName(int parameter) throws SQLException {
    return type(parameter).javaClass().getName();
  }

  @Override
  public int getPrecision(int parameter) throws SQLException {
    return type(parameter).precision();
  }

  @Override
  public int getScale(int parameter) throws SQLException {
    return type(parameter).scale();
  }

  @Override
  public boolean isSigned(int parameter) throws SQLException {
    return type(parameter).isNumber();
  }

  @Override
  public int isNullable(int parameter) throws SQLException {
    position(parameter);
    return parameterNullableUnknown;
  }

  @Override
  public int getParameterMode(int parameter) throws SQLException {
    position(parameter);
    return parameterModeIn;
  }
}
