package dev.basalt.storage;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import java.util.function.Consumer;

/**
 * What the statement that asks for a change lends to it.
 *
 * @param warnings hears of tidying that failed after the statement had succeeded
 */
public record Work(WorkerPool workers, Cancellation cancellation, Consumer<String> warnings) {}
