package dev.basalt.core.function;

import dev.basalt.core.error.ErrorCode;

/** How large a value a function may make from small arguments. Checked before it is built. */
public final class SizeLimits {
  public static final int MAX_TEXT_BYTES = 64 << 20;
  public static final int MAX_LIST_ELEMENTS = 10_000_000;

  private SizeLimits() {}

  /** Takes a double so that a caller's product cannot wrap. */
  public static void checkText(String function, double bytes) {
    if (bytes > MAX_TEXT_BYTES) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "%s would make a text of more than %d MiB; ask for a shorter one"
              .formatted(function, MAX_TEXT_BYTES >> 20));
    }
  }

  public static void checkList(String function, double elements) {
    if (elements > MAX_LIST_ELEMENTS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "%s would make a list of more than %d elements; use generate_series in FROM to get rows instead"
              .formatted(function, MAX_LIST_ELEMENTS));
    }
  }
}
