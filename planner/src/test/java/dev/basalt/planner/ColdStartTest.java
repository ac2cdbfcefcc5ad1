package dev.basalt.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Plan;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ColdStartTest {
  /** Warms up on one thread while others plan, in whichever class loader loaded it. */
  public static final class Race implements Supplier<Integer> {
    @Override
    public Integer get() {
      CompletableFuture<Void> warmUp =
          CompletableFuture.runAsync(Planner::warmUp, work -> new Thread(work).start());
      List<CompletableFuture<Plan>> plans =
          Stream.of(
                  "SELECT x, count(*) FROM t GROUP BY x",
                  "SELECT * FROM t a JOIN t b USING (x)",
                  "VALUES (1)")
              .map(
                  sql ->
                      CompletableFuture.supplyAsync(
                          () -> new FakeCatalog().define("CREATE TABLE t (x INT)").query(sql),
                          work -> new Thread(work).start()))
              .toList();
      warmUp.join();
      return plans.stream().mapToInt(plan -> plan.join().outputs().size()).sum();
    }
  }

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void threadsStartCalciteTogetherInALoaderOfItsOwnAndCompileNothing() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    Set<String> loaded = ConcurrentHashMap.newKeySet();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      Supplier<?> race =
          (Supplier<?>) loader.loadClass(Race.class.getName()).getConstructor().newInstance();
      assertThat(race.get()).isEqualTo(4);
    }
    assertThat(loaded)
        .contains("org.apache.calcite.sql2rel.SqlToRelConverter")
        .noneMatch(name -> name.startsWith("org.codehaus.janino") || name.endsWith(".Driver"));
  }
}
