package dev.basalt.core.runtime;

import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An executor whose threads can be told to end, and start again when there is work. An idle thread
 * would otherwise keep the driver's classes loaded after a host has closed its last connection.
 */
public final class Threads<E extends ThreadPoolExecutor> {
  private final Supplier<E> factory;
  private volatile E executor;

  /** The executors must start no thread until they are given work. */
  public Threads(Supplier<E> factory) {
    this.factory = factory;
    this.executor = factory.get();
  }

  /** Hands over work, or changes the executor, while nobody can retire it. */
  public synchronized <T> T use(Function<E, T> action) {
    return action.apply(executor);
  }

  public synchronized void execute(Runnable work) {
    executor.execute(work);
  }

  /** Whether any work waits for a thread. */
  boolean hasBacklog() {
    return !executor.getQueue().isEmpty();
  }

  /** Ends the threads once they have done the work that they were given. Does not wait. */
  public synchronized void retire() {
    executor.shutdown();
    executor = factory.get();
  }
}
