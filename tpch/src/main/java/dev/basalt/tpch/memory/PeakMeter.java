package dev.basalt.tpch.memory;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Samples a measure of this process's memory, and tells its peak above where it began. */
final class PeakMeter implements AutoCloseable {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final String ANONYMOUS = "RssAnon:";
  private static final long RESIDENT_MILLIS = 10;
  private static final long LIVE_MILLIS = 250;

  private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
  private final ScheduledFuture<?> sampling;
  private final AtomicLong peak = new AtomicLong();
  private final LongSupplier measure;
  private final String name;
  private final long idle;

  private PeakMeter(String name, LongSupplier measure, long millis) {
    this.name = name;
    this.measure = measure;
    this.idle = measure.getAsLong();
    this.sampling =
        sampler.scheduleWithFixedDelay(this::sample, millis, millis, TimeUnit.MILLISECONDS);
  }

  /** Resident memory that is no file's: the heap with its garbage, and all native memory. */
  static PeakMeter ofAnonymousMemory() {
    String name =
        Files.isReadable(STATUS) ? "anonymous resident memory" : "memory (measured only on Linux)";
    return new PeakMeter(name, PeakMeter::anonymousBytes, RESIDENT_MILLIS);
  }

  /** What a full collection leaves. It makes the process much slower. */
  static PeakMeter ofLiveHeap() {
    return new PeakMeter("live heap", PeakMeter::liveBytes, LIVE_MILLIS);
  }

  private static long anonymousBytes() {
    try {
      return Files.readAllLines(STATUS).stream()
          .filter(line -> line.startsWith(ANONYMOUS))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("[^0-9]", "")))
          .sum();
    } catch (IOException notLinux) {
      return 0;
    }
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }

  private void sample() {
    peak.accumulateAndGet(measure.getAsLong() - idle, Math::max);
  }

  String name() {
    return name;
  }

  long idleBytes() {
    return idle;
  }

  /** The peak since the last call. */
  long takePeak() {
    if (sampling.isDone()) {
      throw new IllegalStateException("Sampling the " + name + " has failed");
    }
    sample();
    return peak.getAndSet(0);
  }

  @Override
  public void close() {
    sampler.shutdownNow();
  }
}
