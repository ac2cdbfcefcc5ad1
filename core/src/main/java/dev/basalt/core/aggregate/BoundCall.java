package dev.basalt.core.aggregate;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import java.util.List;

/**
 * A call of an aggregate or window function, as a plan holds it. Binding it again changes nothing.
 *
 * @param function the canonical name
 * @param arguments with their implicit casts
 */
public record BoundCall(String function, List<Expr> arguments, DataType type) {}
