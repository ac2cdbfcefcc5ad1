package dev.basalt.core.runtime;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.CatalogSnapshot;
import java.util.List;

/**
 * Everything that one execution of a plan draws on. Whoever makes it closes the memory account.
 *
 * @param parameters the value of each {@code ?}, of the type that the plan gives it
 */
public record QueryContext(
    CatalogSnapshot catalog,
    List<Literal> parameters,
    MemoryAccount memory,
    WorkerPool workers,
    Cancellation cancellation,
    Tuning tuning) {}
