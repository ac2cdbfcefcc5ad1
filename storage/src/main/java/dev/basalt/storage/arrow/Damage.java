package dev.basalt.storage.arrow;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.nio.BufferUnderflowException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The error for Arrow data that contradicts itself. The caller adds the place. */
final class Damage {
  private Damage() {}

  static BasaltException of(String problem) {
    return ErrorCode.BAD_FILE_FORMAT.exception(
        "The Arrow data is damaged: " + problem + "; write it again, or get a whole copy");
  }

  /** Runs code that follows the offsets of metadata, which FlatBuffers does not verify. */
  static <T> T inMetadata(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | NegativeArraySizeException
        | BufferUnderflowException e) {
      throw of("its metadata cannot be read");
    }
  }

  static <T> T required(@Nullable T part, String what) {
    if (part == null) {
      throw of("it lacks " + what);
    }
    return part;
  }
}
