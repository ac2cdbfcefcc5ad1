package dev.basalt.tpch.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** Records the hardware and the JVM, without which a time means little. */
final class Machine {
  private Machine() {}

  static void describe(ObjectNode node) {
    node.put("processor", processor());
    node.put("cores", Runtime.getRuntime().availableProcessors());
    if (ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system) {
      node.put("memoryBytes", system.getTotalMemorySize());
    }
    node.put("system", properties("os.name", "os.version", "os.arch"));
    node.put("java", properties("java.vm.name", "java.vm.version", "java.vendor"));
    node.put("maxHeapBytes", Runtime.getRuntime().maxMemory());
    ArrayNode collectors = node.putArray("collectors");
    ManagementFactory.getGarbageCollectorMXBeans().forEach(bean -> collectors.add(bean.getName()));
    ArrayNode flags = node.putArray("jvmFlags");
    // System properties are left out: they can hold passwords, and reports get passed around.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-D"))
        .forEach(flags::add);
  }

  private static String properties(String first, String second, String third) {
    return String.join(
        " ", System.getProperty(first), System.getProperty(second), System.getProperty(third));
  }

  private static String processor() {
    String fallback = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown");
    try {
      return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException notLinux) {
      return fallback;
    }
  }
}
