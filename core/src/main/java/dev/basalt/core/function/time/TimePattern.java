package dev.basalt.core.function.time;

import dev.basalt.core.function.time.FormatItem.Field;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A format of strftime's and strptime's, for options that spell a file's dates. Immutable. */
public final class TimePattern {
  private final List<FormatItem> items;

  /** Fails with 22007 if the format has an unknown specifier. */
  public TimePattern(String format) {
    this.items = TimeFormats.ofPercents(format);
  }

  public boolean namesZone() {
    return indexOf(Field.OFFSET) >= 0 || indexOf(Field.ZONE) >= 0;
  }

  /** Whether it starts with a day and a month in digits, in that order. */
  public boolean isDayFirst() {
    return indexOf(Field.DAY) == 0 && indexOf(Field.MONTH) > 0;
  }

  /** Whether it starts with a month and a day in digits, in that order. */
  public boolean isMonthFirst() {
    return indexOf(Field.MONTH) == 0 && indexOf(Field.DAY) > 0;
  }

  private int indexOf(Field field) {
    return items.stream().map(FormatItem::field).toList().indexOf(field);
  }

  /** The timestamp that the text spells, whatever zone it names. */
  public long readLocal(String text) {
    return new TimeReader(text, items, false).local();
  }

  /** The moment that the text spells, in the given zone unless it names one. */
  public long readMoment(String text, ZoneId zone) {
    return new TimeReader(text, items, false).moment(zone);
  }

  /** With a zone, the timestamp is a moment. */
  public String print(long timestamp, @Nullable ZoneId zone) {
    return new TimePrinter(timestamp, zone).print(items);
  }
}
