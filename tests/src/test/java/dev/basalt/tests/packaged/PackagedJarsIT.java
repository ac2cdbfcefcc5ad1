package dev.basalt.tests.packaged;

import static dev.basalt.tests.packaged.Processes.DRIVER;
import static dev.basalt.tests.packaged.Processes.JAVA_HOME;
import static dev.basalt.tests.packaged.Processes.ROOT;
import static dev.basalt.tests.packaged.Processes.java;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The all-in-one jar, in new JVMs with no flags. */
class PackagedJarsIT {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  @TempDir Path folder;

  private String runHost(Path javaHome, Class<?> host) throws IOException, InterruptedException {
    String classPath = DRIVER + File.pathSeparator + ROOT.resolve("tests/target/test-classes");
    return new Processes(folder, Map.of()).run(java(javaHome), "-cp", classPath, host.getName());
  }

  /** Of the Javas that are installed beside this one, since the newest has the most warnings. */
  private static Path newestJava() throws IOException {
    Path newest = JAVA_HOME;
    int highest = Runtime.version().feature();
    try (Stream<Path> homes = Files.list(JAVA_HOME.getParent())) {
      for (Path home :
          homes.filter(each -> Files.isRegularFile(each.resolve("release"))).toList()) {
        Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
        if (version.find() && Integer.parseInt(version.group(1)) > highest) {
          highest = Integer.parseInt(version.group(1));
          newest = home;
        }
      }
    }
    return newest;
  }

  @Test
  void generatesCodeSilentlyInAClassLoaderOfItsOwn() throws IOException, InterruptedException {
    String classPath = ROOT.resolve("tests/target/test-classes").toString();
    assertThat(
            new Processes(folder, Map.of())
                .run(
                    java(JAVA_HOME),
                    "-cp",
                    classPath,
                    IsolatedHost.class.getName(),
                    DRIVER.toString()))
        .isEmpty();
  }

  @Test
  void readsAndWritesEveryFormatSilentlyOnTheNewestJava() throws IOException, InterruptedException {
    assertThat(runHost(newestJava(), FilesHost.class)).isEmpty();
  }

  @Test
  void handsOutArrowsClassesUnderTheirOwnNames() throws IOException, InterruptedException {
    // Arrow's use of Unsafe draws a warning from newer Javas.
    assertThat(
            runHost(JAVA_HOME, ArrowHost.class).lines().filter(line -> !line.startsWith("WARNING")))
        .containsExactly("42 [\"a\",\"b\"] true");
  }

  @Test
  void carriesLicencesAndNothingThatWouldAffectItsHost() throws IOException {
    assertThat(Files.size(DRIVER)).isLessThan(50_000_000);
    try (JarFile jar = new JarFile(DRIVER.toFile())) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName).toList();
      assertThat(files)
          .contains("META-INF/LICENSE", "META-INF/NOTICE", "META-INF/THIRD-PARTY.txt")
          .noneMatch(name -> name.matches("META-INF/[^/]*\\.(SF|RSA|DSA)|.*module-info.class"))
          .noneMatch(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"));
      assertThat(files)
          .as("what needs a relocation in driver/pom.xml")
          .filteredOn(
              name ->
                  !name.matches(
                      "(META-INF|dev/basalt|org/apache/arrow|org/jspecify|com/google/flatbuffers)/.*"))
          .isEmpty();
      assertThat(files)
          .filteredOn(name -> name.matches("META-INF/services/(?!dev\\.basalt\\.).*"))
          .containsExactly("META-INF/services/java.sql.Driver");
    }
  }
}
