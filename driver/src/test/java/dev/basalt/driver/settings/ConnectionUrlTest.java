package dev.basalt.driver.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionUrlTest {
  private static SettingValues settings(String query) {
    return ConnectionUrl.parse("jdbc:basalt:?" + query, new Properties()).settings();
  }

  @Test
  void readsTheNameAndSettings() {
    ConnectionUrl url =
        ConnectionUrl.parse("jdbc:basalt:mem:Sales?THREADS=3&&engine=GPU", new Properties());
    assertThat(url.sharedName()).isEqualTo("Sales");
    assertThat(url.settings().get(Settings.THREADS)).isEqualTo(3);
    assertThat(url.settings().get(Settings.ENGINE)).isEqualTo("gpu");
  }

  @Test
  void takesAnythingElseForAFolder() {
    assertThat(folder("data/year=2024;a=b?threads=1")).isEqualTo(Path.of("data/year=2024;a=b"));
    assertThat(folder("~/db")).isEqualTo(Path.of(System.getProperty("user.home"), "db"));
    assertThat(folder(":memory:")).isNull();
    assertThat(folder("mem:a")).isNull();
  }

  private static Path folder(String rest) {
    return ConnectionUrl.parse("jdbc:basalt:" + rest, new Properties()).folder();
  }

  @Test
  void theUrlOverridesPropertiesAndUnknownOnesAreIgnored() {
    Properties defaults = new Properties();
    defaults.setProperty("fallback", "raise");
    Properties properties = new Properties(defaults);
    properties.putAll(Map.of("user", "sa", "threads", "2", "read_only", true, "memory_limit", ""));
    Map<Object, Object> before = Map.copyOf(properties);

    SettingValues settings = ConnectionUrl.parse("jdbc:basalt:?threads=5", properties).settings();

    assertThat(settings.get(Settings.THREADS)).isEqualTo(5);
    assertThat(settings.get(Settings.READ_ONLY)).isTrue();
    assertThat(settings.get(Settings.FALLBACK)).isEqualTo("raise");
    assertThat(settings.contains(Settings.MEMORY_LIMIT)).isFalse();
    assertThat(Map.copyOf(properties)).isEqualTo(before);
  }

  @Test
  void decodesPercentButNotPlus(@TempDir Path parent) throws IOException {
    Path folder = Files.createDirectory(parent.resolve("a+b &c%"));
    assertThat(
            settings("temp_directory=" + parent.resolve("a+b%20%26c%"))
                .get(Settings.TEMP_DIRECTORY))
        .isEqualTo(folder);
  }

  @ParameterizedTest
  @CsvSource({"1000, 1KB", "1.5 gb, 1500MB", "1024MiB, 1GiB", "7B, 7B"})
  void readsAndPrintsSizes(String given, String printed) {
    assertThat(settings("memory_limit=" + given).text(Settings.MEMORY_LIMIT)).isEqualTo(printed);
  }

  @Test
  void everyDefaultReadsBack() {
    for (Setting<?> setting : Settings.ALL) {
      assertThat((Object) setting.parse(setting.defaultText()))
          .isEqualTo(setting.defaultValue().get());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "//localhost/db, 08001",
    "MEM:a, 08001",
    "data;read_only=true, 08001",
    "mem:, 08001",
    "mem:a;read_only=true, 08001",
    "?threads, 08001",
    "?thread=1, 42704",
    "?threads=-1, 22023",
    "?threads=99999999999, 22023",
    "?read_only=maybe, 22023",
    "?memory_limit=0, 22023",
    "?memory_limit=99999999999TB, 22023",
    "?time_zone=Mars/Olympus, 22023",
    "?gpu_allocator=async, HYC00"
  })
  void refuses(String rest, String state) {
    assertThatThrownBy(() -> ConnectionUrl.parse("jdbc:basalt:" + rest, new Properties()))
        .isInstanceOfSatisfying(
            BasaltException.class, e -> assertThat(e.code().sqlState()).isEqualTo(state));
  }
}
