package dev.basalt.core.memory;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a vector clear a large array with the budget before it allocates it. Nobody can foresee how
 * large an expression's values will be, and a kernel knows no account, so the thread carries one.
 */
public final class LargeArrays {
  /** Smaller arrays are covered by the budget's headroom. */
  public static final int BYTES = 1 << 20;

  private static final ThreadLocal<MemoryAccount.@Nullable Reservation> PAYER = new ThreadLocal<>();

  private LargeArrays() {}

  /** Does some work, during which this thread's large arrays are the reservation's concern. */
  public static <T> T paidBy(MemoryAccount.Reservation payer, Supplier<T> work) {
    MemoryAccount.Reservation outer = PAYER.get();
    PAYER.set(payer);
    try {
      return work.get();
    } finally {
      PAYER.set(outer);
    }
  }

  /**
   * Precedes the replacement of an array by a larger one. Fails with 53200.
   *
   * @param charged false if the array's owner pays for it, so that it is only checked
   */
  public static void grow(long oldBytes, long newBytes, boolean charged) {
    MemoryAccount.Reservation payer = newBytes < BYTES ? null : PAYER.get();
    if (payer != null && charged) {
      // Both are alive while the values are copied.
      payer.add(newBytes);
      payer.add(oldBytes < BYTES ? 0 : -Math.min(oldBytes, payer.bytes() - newBytes));
    } else if (payer != null) {
      payer.requirePossible(newBytes);
    }
  }
}
