package dev.basalt.storage.file.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.basalt.core.runtime.Cancellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "*, '', true",
    "a*b*c, axbxbc, true",
    "a*b, ab_, false",
    "?, 😀, true",
    "??, 😀, false",
    "[a-c]x, bx, true",
    "[!a-c]x, bx, false",
    "[]a], ], true",
    "[a-], -, true",
    "[*], x, false",
    "a[, a[, true",
    "A, a, false"
  })
  void wildcards(String pattern, String name, boolean matches) {
    assertThat(new Wildcards(pattern).match(name)).isEqualTo(matches);
  }

  @Test
  void manyStarsDoNotMultiplyTheWork() {
    assertThat(new Wildcards("a*".repeat(100) + "b").match("a".repeat(250))).isFalse();
  }

  private List<String> list(String pattern) {
    return Glob.files(folder + "/" + pattern, new Cancellation()).stream()
        .map(file -> folder.relativize(file).toString().replace('\\', '/'))
        .toList();
  }

  private void create(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  @Test
  void filesComeOnceEachAndInOrder() throws IOException {
    create(
        "b.csv",
        "a.csv",
        "x/y/c.csv",
        "x/d.txt",
        "x/_SUCCESS",
        ".git/e.csv",
        "x/.f.csv",
        "dir.csv/g",
        "x[1]/h");
    assertThat(list("*.csv")).containsExactly("a.csv", "b.csv");
    assertThat(list("**/**/*.csv")).containsExactly("a.csv", "b.csv", "x/y/c.csv");
    assertThat(list("x/**")).containsExactly("x/d.txt", "x/y/c.csv");
    assertThat(list("*/y/c.csv")).containsExactly("x/y/c.csv");
    assertThat(list("x/.*")).containsExactly("x/.f.csv");
    assertThat(list("x[1]/*")).containsExactly("x[1]/h");
    assertThatThrownBy(() -> list("none/*")).hasMessageContaining("No file matches");
  }

  @Test
  void aRingOfLinksEnds() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    create("x/a.csv");
    Files.createSymbolicLink(folder.resolve("x/up"), folder);
    assertThat(list("**/*.csv")).containsExactly("x/a.csv");
  }

  @Test
  void partitionFoldersAreUnescaped() {
    assertThat(HiveFolders.of(Path.of("k=outer/=x/K=a%2Fb=c/n=NULL/p=100%/q=%FF/f=1.csv")).values())
        .containsExactly(
            new HiveFolders.Partition("K", "a/b=c"),
            new HiveFolders.Partition("n", null),
            new HiveFolders.Partition("p", "100%"),
            new HiveFolders.Partition("q", "%FF"));
  }
}
