package dev.basalt.storage.file;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import java.util.function.Consumer;

/**
 * What work on a file draws on.
 *
 * @param memory an account for this inspection, reader or encoder alone. It is closed for them,
 *     however they end, so they need no {@code close} of their own
 * @param workers for an inspection to run tasks on; readers and encoders are already parallel
 * @param cancellation to check in any loop that can outlast a few milliseconds
 * @param warnings takes the text of an SQLWarning, from any thread; repeats are dropped
 */
public record FileContext(
    MemoryAccount memory,
    WorkerPool workers,
    Cancellation cancellation,
    Consumer<String> warnings) {}
