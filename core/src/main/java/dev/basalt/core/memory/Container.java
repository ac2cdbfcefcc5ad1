package dev.basalt.core.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The memory limit of the Linux control group that the process runs in. */
final class Container {
  private Container() {}

  /**
   * The heap's size, or less if the system would kill the process before the heap was full. The JVM
   * heeds the container only when it is given no -Xmx. Its management beans would tell the limit,
   * but they are slow to load and not in every runtime image.
   */
  static long usableHeap(long maxHeap, Path root) {
    Path groups = root.resolve("sys/fs/cgroup");
    long limit = Long.MAX_VALUE;
    // A container sees its own group at the top. A service has a path, with limits along it.
    List<String> memberships = new ArrayList<>(List.of("0::/", "0:memory:/"));
    memberships.addAll(lines(root.resolve("proc/self/cgroup")));
    for (String membership : memberships) {
      String[] fields = membership.split(":/", 2);
      if (fields.length == 2 && fields[0].endsWith(":")) {
        limit = Math.min(limit, lowestLimit(groups, fields[1], "memory.max"));
      } else if (fields.length == 2 && fields[0].endsWith(":memory")) {
        limit =
            Math.min(
                limit, lowestLimit(groups.resolve("memory"), fields[1], "memory.limit_in_bytes"));
      }
    }
    // The JVM needs the rest for itself.
    return Math.min(maxHeap, limit / 5 * 4);
  }

  private static long lowestLimit(Path top, String group, String file) {
    long limit = Long.MAX_VALUE;
    try {
      for (Path folder = top.resolve(group);
          folder != null && folder.startsWith(top);
          folder = folder.getParent()) {
        for (String line : lines(folder.resolve(file))) {
          limit = line.matches("[1-9][0-9]{0,17}") ? Math.min(limit, Long.parseLong(line)) : limit;
        }
      }
    } catch (InvalidPathException ignored) {
      // The JVM's character set cannot spell the group's name.
    }
    return limit;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException | SecurityException absent) {
      return List.of();
    }
  }
}
