package dev.basalt.tpch.data;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Waits for work on other threads. */
public final class Jobs {
  private Jobs() {}

  /** Returns a job's result, or fails with a message that starts with the activity's name. */
  public static <T> T await(Future<T> job, String activity) throws IOException {
    try {
      return job.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(activity + " was interrupted");
    } catch (ExecutionException e) {
      throw new IOException(activity + " failed: " + e.getCause(), e);
    }
  }
}
