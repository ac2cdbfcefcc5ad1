package dev.basalt.core.runtime;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Tells whether a statement is getting on, and so whether it is worth waiting for. One that is open
 * but not being read may never finish, and its reader may be the very thread that would wait.
 */
public final class Activity {

  /** One that shows no progress for so long is blocked, perhaps by whoever would wait for it. */
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(10);

  private volatile long lastProgress = System.nanoTime();
  private volatile long restingSince;
  private volatile boolean resting;

  /** Control has gone back to the statement's caller. */
  public void rest() {
    restingSince = System.nanoTime();
    resting = true;
  }

  public void resume() {
    noteProgress();
    resting = false;
  }

  public void noteProgress() {
    lastProgress = System.nanoTime();
  }

  /** A reader that has paused for less than the given time is taken to be reading on. */
  public boolean isGoingOn(Duration pause) {
    long now = System.nanoTime();
    return resting ? now - restingSince < pause.toNanos() : now - lastProgress < STALL_NANOS;
  }
}
