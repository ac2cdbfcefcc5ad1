package dev.basalt.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.function.Samples;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GregorianTest {
  @Test
  void agreesWithJavaOnEveryDayOfACycleAtEachEndAndTheMiddle() {
    for (LocalDate first :
        List.of(Samples.FIRST_DATE, LocalDate.of(1700, 1, 1), Samples.LAST_DATE.minusYears(400))) {
      Stream<LocalDate> cycle = first.datesUntil(first.plusYears(400).plusDays(1));
      assertThat(cycle.filter(date -> !agrees(date)).findFirst()).isEmpty();
    }
  }

  private static boolean agrees(LocalDate date) {
    long day = date.toEpochDay();
    return Gregorian.year(day) == date.getYear()
        && Gregorian.month(day) == date.getMonthValue()
        && Gregorian.dayOfMonth(day) == date.getDayOfMonth()
        && Gregorian.isoDayOfWeek(day) == date.getDayOfWeek().getValue()
        && Gregorian.lengthOfMonth(date.getYear(), date.getMonthValue()) == date.lengthOfMonth()
        && Gregorian.day(date.getYear(), date.getMonthValue(), date.getDayOfMonth()) == day;
  }
}
