package dev.basalt.shell.startup;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Times a new process up to the first row of a GROUP BY, for DuckDB's driver, Basalt's and the
 * launcher in turn. It runs as a source file from the root of the checkout, and takes the number of
 * rounds.
 */
final class StartupBenchmark {
  private static final List<String> STATEMENTS =
      List.of(
          "CREATE TABLE t (k VARCHAR, n INTEGER)",
          "INSERT INTO t VALUES ('a', 1), ('b', 2), ('a', 3)",
          "SELECT k, sum(n) FROM t GROUP BY k ORDER BY k");
  private static final String FIRST_ROW = "a,4";
  private static final String PROBE = "dev.basalt.shell.startup.FirstRow";
  private static final String PROBE_CLASSES = "shell/target/startup-benchmark";
  private static final Path STATUS = Path.of("/proc/self/stat");

  private record Timing(double seconds, double cpuSeconds) {}

  private record Contender(String name, List<String> command, List<Timing> timings) {
    double median(ToDoubleFunction<Timing> figure) {
      double[] sorted = timings.stream().mapToDouble(figure).sorted().toArray();
      return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
  }

  private StartupBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int rounds = arguments.length == 0 ? 11 : Integer.parseInt(arguments[0]);
    List<String> launcher =
        List.of("./basalt", "--format", "csv", "-c", String.join(";", STATEMENTS));
    // The first start builds the jars and the class-data archive.
    time(launcher);
    String source = "shell/src/test/java/" + PROBE.replace('.', '/') + ".java";
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, "-d", PROBE_CLASSES, source)
        != 0) {
      throw new IOException("Could not compile " + source);
    }
    List<Contender> contenders =
        List.of(
            new Contender(
                "DuckDB's jar",
                probe("tpch/target/lib/duckdb_jdbc.jar", "jdbc:duckdb:"),
                new ArrayList<>()),
            new Contender(
                "Basalt's jar",
                probe("driver/target/basalt-jdbc.jar", "jdbc:basalt:"),
                new ArrayList<>()),
            new Contender("./basalt -c", launcher, new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (Contender contender : contenders) {
        contender.timings().add(time(contender.command()));
      }
    }
    System.out.printf("Medians of %d    first row   ratio   CPU to exit%n", rounds);
    for (Contender contender : contenders) {
      double seconds = contender.median(Timing::seconds);
      System.out.printf(
          "%-16s %6.2f s %7.2f %11.2f s%n",
          contender.name(),
          seconds,
          seconds / contenders.get(0).median(Timing::seconds),
          contender.median(Timing::cpuSeconds));
    }
  }

  private static List<String> probe(String jar, String url) {
    String classPath = PROBE_CLASSES + File.pathSeparator + jar;
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(Stream.of(java, "-cp", classPath, PROBE, url), STATEMENTS.stream())
        .toList();
  }

  private static Timing time(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    double cpuBefore = childrenCpuSeconds();
    long start = System.nanoTime();
    long firstRow = 0;
    Process process = builder.start();
    try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = out.readLine(); line != null; line = out.readLine()) {
        firstRow = line.equals(FIRST_ROW) ? System.nanoTime() - start : firstRow;
      }
    }
    if (process.waitFor() != 0 || firstRow == 0) {
      throw new IOException(command + " did not print " + FIRST_ROW + " and succeed");
    }
    return new Timing(firstRow / 1e9, childrenCpuSeconds() - cpuBefore);
  }

  /** Linux counts it in hundredths of a second, in the 16th and 17th fields. */
  private static double childrenCpuSeconds() throws IOException {
    if (!Files.exists(STATUS)) {
      return Double.NaN;
    }
    String[] fields = Files.readString(STATUS).split(" ", -1);
    return (Long.parseLong(fields[15]) + Long.parseLong(fields[16])) / 100.0;
  }
}
