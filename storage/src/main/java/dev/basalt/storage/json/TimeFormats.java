package dev.basalt.storage.json;

import dev.basalt.core.function.time.TimePattern;
import dev.basalt.storage.file.Options;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** How strings spell dates and timestamps. A format is null if ISO 8601 will do. */
record TimeFormats(@Nullable TimePattern date, @Nullable TimePattern timestamp, ZoneId zone) {
  static TimeFormats of(Options options) {
    return new TimeFormats(
        pattern(options.text("dateformat", "date_format")),
        pattern(options.text("timestampformat", "timestamp_format")),
        options.zone());
  }

  private static @Nullable TimePattern pattern(@Nullable String format) {
    return format == null || format.equalsIgnoreCase("iso") ? null : new TimePattern(format);
  }
}
