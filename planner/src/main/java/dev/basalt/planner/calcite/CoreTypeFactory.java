package dev.basalt.planner.calcite;

import dev.basalt.core.function.Coercion;
import dev.basalt.core.type.DataType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.jspecify.annotations.Nullable;

/** Makes {@link CoreType}s, and asks core wherever Calcite would combine two types. */
final class CoreTypeFactory extends SqlTypeFactoryImpl {
  private final Map<DataType, CoreType> types = new HashMap<>();
  // Calcite asks for the nullable form of an outer join's side once for each name that it looks up.
  private final IdentityHashMap<RelDataType, RelDataType> nullableRows = new IdentityHashMap<>();

  CoreTypeFactory() {
    super(RelDataTypeSystem.DEFAULT);
  }

  static RelDataType wrap(RelDataTypeFactory factory, DataType type) {
    return ((CoreTypeFactory) factory).types.computeIfAbsent(type, CoreType::new);
  }

  static RelDataType row(RelDataTypeFactory factory, List<DataType> types, List<String> names) {
    return factory.createStructType(
        types.stream().map(type -> wrap(factory, type)).toList(), names);
  }

  @Override
  public RelDataType createTypeWithNullability(RelDataType type, boolean nullable) {
    if (type instanceof CoreType) {
      return type;
    }
    RelDataType changed = nullable ? nullableRows.get(type) : null;
    if (changed == null) {
      changed = super.createTypeWithNullability(type, nullable);
      if (nullable) {
        nullableRows.put(type, changed);
      }
    }
    return changed;
  }

  @Override
  public RelDataType enforceTypeWithNullability(RelDataType type, boolean nullable) {
    return type instanceof CoreType ? type : super.enforceTypeWithNullability(type, nullable);
  }

  @Override
  public @Nullable RelDataType leastRestrictive(
      List<RelDataType> candidates, SqlTypeMappingRule rule) {
    if (candidates.get(0).isStruct()) {
      return leastRestrictiveStructuredType(candidates);
    }
    DataType common = DataType.NULL;
    for (RelDataType candidate : candidates) {
      common = Coercion.commonType(common, CoreType.of(candidate));
      if (common == null) {
        return null;
      }
    }
    return wrap(this, common);
  }
}
