package dev.basalt.planner.resolve;

import dev.basalt.planner.calcite.ClosedQuery;
import java.util.List;

/** A query that is ready to compile, and the names of its columns. */
public record NamedQuery(ClosedQuery query, List<String> columns) {}
