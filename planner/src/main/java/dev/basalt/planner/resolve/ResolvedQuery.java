package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Literal;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * A query as Calcite will see it.
 *
 * @param constants for each column, the literal that it always is, or null
 */
record ResolvedQuery(SqlNode node, List<String> columns, List<@Nullable Literal> constants) {}
