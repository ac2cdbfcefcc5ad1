package dev.basalt.core.runtime;

import dev.basalt.core.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Lets any thread stop one statement, which checks between short steps of its work. */
public final class Cancellation {
  private final Progress progress = new Progress();
  private final Activity activity = new Activity();
  private volatile @Nullable String reason;

  /** For statements that might wait for this one. */
  public Activity activity() {
    return activity;
  }

  /** For the thread that watches the statement, and may decide to stop it. */
  public Progress progress() {
    return progress;
  }

  /** The reason becomes the error's message. */
  public void cancel(String why) {
    reason = why;
  }

  public void check() {
    String why = reason;
    if (why != null) {
      throw ErrorCode.CANCELLED.exception(why);
    }
  }
}
