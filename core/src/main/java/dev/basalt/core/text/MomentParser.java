package dev.basalt.core.text;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.time.ZoneId;
import java.util.Objects;

/** Reads TIMESTAMP WITH TIME ZONE. Text that names no zone is a time in the given one. */
record MomentParser(ZoneId zone) implements ValueParser {
  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    WrittenTimestamp written =
        WrittenTimestamp.parse(Utf8.string(data, start, end), DataType.TIMESTAMP_TZ);
    long local = written.day() * MICROS_PER_DAY + written.time();
    ((LongVector) into)
        .append(Zones.toMoment(local, Objects.requireNonNullElse(written.zone(), zone)));
  }
}
