package dev.basalt.core.function.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.BytesVector;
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
        "a{0,1000}b{0,200}",
        "(a?){400}",
        "(".repeat(PatternGuard.MAX_DEPTH) + "a" + ")*".repeat(PatternGuard.MAX_DEPTH),
        "(?i)[\\x00-\\x{10FFFF}]",
        "[\\x{100}-\\x{FFFF}]|a",
        IntStream.rangeClosed(1, 300).mapToObj("a"::repeat).collect(Collectors.joining("|")),
        IntStream.range(0, PatternGuard.MAX_CHOICES)
                .mapToObj(i -> Character.toString(0x4E00 + i) + "x|")
                .collect(Collectors.joining())
            + "a");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("largestAllowed")
  void runsWhatItAllowsOnTheUsualStack(String pattern) throws Exception {
    FutureTask<Boolean> search = new FutureTask<>(() -> matches(pattern, "aaa").next());
    new Thread(null, search, "usual stack", 1 << 20).start();
    assertThat(search.get()).isTrue();
  }

  private static Matches matches(String pattern, String text) {
    BytesVector texts = new BytesVector();
    texts.append(text);
    return new Matches(Regex.compile(pattern, ""), texts, 0);
  }

  private static String join(Random random, int maxCount, List<String> parts) {
    return random
        .ints(random.nextInt(maxCount + 1), 0, parts.size())
        .mapToObj(parts::get)
        .collect(Collectors.joining());
  }

  @Test
  void everyMatchHoldsTheRequiredText() {
    assertThat(RequiredText.of("^https?://[a-z]+\\.example\\.(com)?/\\d{2,3}"))
        .isEqualTo(".example.");
    List<String> parts =
        List.of(
            "a",
            "a",
            "😀",
            "2",
            "(",
            ")",
            "[",
            "]",
            "[:alpha:]",
            "^",
            "\\",
            "\\.",
            "\\x61",
            "{",
            "}",
            "{0}",
            "{0,2}",
            "*",
            "?",
            "+",
            ".");
    Random random = new Random(2);
    int telling = 0;
    for (int trial = 0; trial < 40_000; trial++) {
      String pattern = join(random, 6, parts);
      Regex regex;
      try {
        regex = Regex.compile(pattern, "");
      } catch (BasaltException malformed) {
        continue;
      }
      String required = RequiredText.of(pattern);
      for (int i = 0; i < 5 && !required.isEmpty(); i++) {
        String text = join(random, 5, List.of("a", "😀", "2", ".", "]", "{"));
        if (regex.pattern().matcher(text).find()) {
          assertThat(text).as(pattern).contains(required);
          telling++;
        }
      }
    }
    assertThat(telling).isGreaterThan(2_000);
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
      String pattern = join(random, 7, parts);
      try {
        matches(pattern, "a😀2").advance(9);
        compiled++;
      } catch (BasaltException e) {
        assertThat(e.code()).as(pattern).isEqualTo(ErrorCode.INVALID_REGULAR_EXPRESSION);
      }
    }
    assertThat(compiled).isGreaterThan(2_000);
  }
}
