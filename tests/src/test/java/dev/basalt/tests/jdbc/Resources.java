package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the process holds that the driver must give back. */
public final class Resources {
  private static final Path PROCESS = Path.of("/proc/self");

  private Resources() {}

  static Set<Thread> driverThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("basalt-"))
        .collect(Collectors.toCollection(HashSet::new));
  }

  static boolean isPlanning() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().equals("dev.basalt.planner.StatementPlanner"));
  }

  /** Waits for the end of each of the driver's threads but the given ones. */
  static void assertThreadsEnd(Set<Thread> except) throws InterruptedException {
    Set<Thread> started = driverThreads();
    started.removeAll(except);
    for (Thread thread : started) {
      thread.join(60_000);
    }
    assertThat(started).noneMatch(Thread::isAlive);
  }

  /** The open and the mapped files under the folder. Ends the test where the system cannot say. */
  public static List<String> filesHeldIn(Path folder) throws IOException {
    assumeTrue(Files.isDirectory(PROCESS), "open files are listed only on Linux");
    List<String> held = new ArrayList<>(Files.readAllLines(PROCESS.resolve("maps")));
    try (Stream<Path> descriptors = Files.list(PROCESS.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          held.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          // It is no longer held.
        }
      }
    }
    String prefix = folder.toRealPath().toString();
    return held.stream().filter(line -> line.contains(prefix)).toList();
  }
}
