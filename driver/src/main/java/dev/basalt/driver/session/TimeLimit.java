package dev.basalt.driver.session;

import dev.basalt.core.runtime.LargeStacks;
import dev.basalt.core.runtime.Threads;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that an execution may still spend working. The clock stands still while the client has
 * control, so that reading a result slowly does not time it out.
 */
final class TimeLimit {
  private static final Threads<ScheduledThreadPoolExecutor> TIMER =
      new Threads<>(TimeLimit::newTimer);

  private final Runnable onExpiry;
  private long remainingNanos;

  TimeLimit(Duration limit, Runnable onExpiry) {
    this.remainingNanos = limit.toNanos();
    this.onExpiry = onExpiry;
  }

  static void retireThread() {
    TIMER.retire();
  }

  /** Its one thread is a daemon, and ends a second after the last timed work. */
  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, work -> LargeStacks.newThread(work, "basalt-timer"));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  <T extends @Nullable Object> T spendOn(Supplier<T> work) {
    if (remainingNanos <= 0) {
      onExpiry.run();
    }
    long start = System.nanoTime();
    Future<?> alarm =
        TIMER.use(timer -> timer.schedule(onExpiry, remainingNanos, TimeUnit.NANOSECONDS));
    try {
      return work.get();
    } finally {
      alarm.cancel(false);
      remainingNanos -= System.nanoTime() - start;
    }
  }
}
