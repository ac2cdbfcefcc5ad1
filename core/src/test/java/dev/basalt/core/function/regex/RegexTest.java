package dev.basalt.core.function.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No pattern hangs, or exhausts the heap or the stack. */
class RegexTest {
  static Stream<String> unaffordable() {
    return Stream.of(
        "((a{1000}){1000}){1000}",
        "(a{1000}){500}(?i){500}",
        "(a{90}){1000}\\Q\\E{1000}",
        "([)]{1000}){1000}",
        "(\\Q)\\E{1000}){1000}",
        "(a{0,1000}){0,9}",
        "a?".repeat(20_000),
        "(".repeat(5_000) + ")".repeat(5_000),
        "a".repeat(PatternGuard.MAX_LENGTH + 1),
        "(?i)\\x{1C80}",
        "(?i:\u1C88)",
        "(?i)[\\x{100}-\\x{FFFF}]",
        "(?i)[\\x80-\uFFFD]",
        "(?i)[]-\u2000]",
        "(?i)\\Q\u1C83\\E");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("unaffordable")
  void refusesWhatItCannotAfford(String pattern) {
    assertThatThrownBy(() -> Regex.compile(pattern, ""))
        .isInstanceOfSatisfying(
            BasaltException.class,
            e -> assertThat(e.code()).isEqualTo(ErrorCode.INVALID_REGULAR_EXPRESSION));
  }

  static Stream<String> largestAllowed() {
    return Stream.of(
        "a?".repeat(PatternGuard.MAX_CHOICES),
        "a{0,1000}b{0,1000}",
        "(a?){800}",
        "(".repeat(PatternGuard.MAX_DEPTH) + "a" + ")*".repeat(PatternGuard.MAX_DEPTH),
        "(?i)[\\x00-\\x{10FFFF}]",
        "[\\x{100}-\\x{FFFF}]|a",
        IntStream.rangeClosed(1, 300).mapToObj("a"::repeat).collect(Collectors.joining("|")),
        IntStream.range(0, 2_000)
                .mapToObj(i -> Character.toString(0x4E00 + i) + "x|")
                .collect(Collectors.joining())
            + "a");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("largestAllowed")
  void runsWhatItAllowsOnHalfTheUsualStack(String pattern) throws Exception {
    FutureTask<Boolean> search =
        new FutureTask<>(() -> new Matches(Regex.compile(pattern, ""), "aaa").next());
    new Thread(null, search, "small stack", 512 << 10).start();
    assertThat(search.get()).isTrue();
  }

  @Test
  void anyTextIsAPatternOrAClearError() {
    List<String> parts =
        List.of(
            "a", "😀", "(", ")", "(?", "(?i)", "(?P<n>", ":", "[", "]", "^", "-", "[:", ":]", "\\",
            "\\p", "\\x", "\\Q", "\\E", "{", "}", "2", ",", "*", "?", "|", "L");
    Random random = new Random(1);
    int compiled = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String pattern =
          random
              .ints(random.nextInt(8), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      try {
        new Matches(Regex.compile(pattern, ""), "a😀2").advance(9);
        compiled++;
      } catch (BasaltException e) {
        assertThat(e.code()).as(pattern).isEqualTo(ErrorCode.INVALID_REGULAR_EXPRESSION);
      }
    }
    assertThat(compiled).isGreaterThan(2_000);
  }
}
