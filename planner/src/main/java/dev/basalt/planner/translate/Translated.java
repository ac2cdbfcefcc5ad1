package dev.basalt.planner.translate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.PlanNode;
import java.util.List;

/** A plan, and the column behind each of the fields that Calcite refers to by position. */
record Translated(PlanNode node, List<Column> columns) {}
