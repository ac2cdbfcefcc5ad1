package dev.basalt.driver.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
class LegacyTimeTest {
  @Test
  void keepsTheFieldsInEveryEraAndZone() {
    Random random = new Random(1);
    for (String zone : List.of("UTC", "Asia/Kathmandu", "America/St_Johns")) {
      Calendar calendar = Calendar.getInstance(TimeZone.getTimeZone(zone));
      for (int year = -400; year < 2400; year += 7) {
        // At noon, which no change of the clocks skips.
        LocalDateTime local =
            LocalDateTime.of(
                year, 1 + random.nextInt(12), 15, 12, 0, 59, random.nextInt(1_000_000_000));
        assertThat(LegacyTime.local(LegacyTime.timestamp(local, calendar), calendar))
            .isEqualTo(local);
        assertThat(LegacyTime.local(LegacyTime.timestamp(local, null), null)).isEqualTo(local);
        assertThat(
                LegacyTime.local(LegacyTime.date(local.toLocalDate(), calendar), calendar)
                    .toLocalDate())
            .isEqualTo(local.toLocalDate());
      }
    }
  }

  @Test
  void takesOnlyTheZoneFromACalendarAndLeavesItUnchanged() {
    Calendar buddhist =
        Calendar.getInstance(TimeZone.getTimeZone("Asia/Bangkok"), Locale.forLanguageTag("th-TH"));
    buddhist.setTimeInMillis(0);
    assertThat(LegacyTime.timestamp(LocalDateTime.of(2020, 1, 1, 7, 0), buddhist).toInstant())
        .isEqualTo("2020-01-01T00:00:00Z");
    assertThat(buddhist.getTimeInMillis()).isZero();
  }
}
