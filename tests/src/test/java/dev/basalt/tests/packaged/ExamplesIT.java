package dev.basalt.tests.packaged;

import static dev.basalt.tests.packaged.Processes.DRIVER;
import static dev.basalt.tests.packaged.Processes.JAVA_HOME;
import static dev.basalt.tests.packaged.Processes.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariDataSource;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.nop.NOPServiceProvider;

/** What examples/ holds, run outside the checkout on what {@code mvn package} makes. */
class ExamplesIT {
  private static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1";
  private static final String TOUR =
      """
      place,orders,revenue
      Oslo,3,39.00
      Lima,2,48.00
      all,5,87.00
      month,so_far
      1,27.00
      2,84.00
      3,87.00
      town,name,amount
      Lima,juice,30.00
      Oslo,tea,27.00
      unsold
      cake
      tag,products
      drink,juice and tea
      food,cake
      hot,tea
      orders,revenue
      5,93.00
      name,revenue
      juice,33.00
      tea,60.00
      name,units
      juice,11
      tea,12
      odd,numbers,total
      0,500000,250000500000
      1,500000,250000000000
      """;

  @TempDir Path folder;

  /**
   * Through a link, from a path with a space, in the C locale, and with nowhere to keep a cache.
   */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theShellsArchiveRunsTheTour() throws Exception {
    assumeTrue(System.getProperty("quick") == null, "-Dquick makes no archive");
    Processes processes =
        new Processes(
            folder,
            Map.of(
                "JAVA_HOME",
                JAVA_HOME.toString(),
                "XDG_CACHE_HOME",
                "/dev/null",
                "BASALT_JAVA_OPTS",
                SHORT_LIVED));
    Path place = Files.createDirectory(folder.resolve("my tools"));
    String version = System.getProperty("basalt.version");
    String archive =
        ROOT.resolve("shell/target/basalt-shell-" + version + "-bin.tar.gz").toString();
    processes.run("tar", "-xzf", archive, "-C", place.toString(), "--strip-components=1");
    Path link = Files.createSymbolicLink(folder.resolve("sql"), Path.of("my tools/basalt"));
    Files.writeString(folder.resolve("town.sql"), "SELECT upper('łódź') AS town");

    assertThat(
            processes.run(
                link.toString(), "--format=csv", "-f", "my tools/tour.sql", "-f", "town.sql"))
        .isEqualTo(TOUR + "town\nŁÓDŹ\n");
  }

  @Test
  void thePoolLoadsAndTotalsSales() throws Exception {
    String classPath =
        String.join(
            File.pathSeparator,
            DRIVER.toString(),
            jarOf(HikariDataSource.class),
            jarOf(Logger.class),
            jarOf(NOPServiceProvider.class));
    Path source = ROOT.resolve("examples/hikari/src/main/java/example/PooledSales.java");
    assertThat(
            new Processes(folder, Map.of())
                .run(Processes.java(JAVA_HOME), SHORT_LIVED, "-cp", classPath, source.toString()))
        .isEqualToNormalizingNewlines(
            """
            Lima: 1000 sales, total 500500
            Oslo: 2000 sales, total 2001000
            Pune: 3000 sales, total 4501500
            """);
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
