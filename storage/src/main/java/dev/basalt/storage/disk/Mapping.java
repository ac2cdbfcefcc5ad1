package dev.basalt.storage.disk;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A whole file in memory. Java 17 has no public way to unmap one, and Java 24 warns of the private
 * way, so both are reached by reflection.
 *
 * @param release unmaps it; a thread that reads the bytes afterwards may crash the JVM
 */
public record Mapping(ByteBuffer bytes, Runnable release) {
  private static final boolean HAS_ARENAS = Runtime.version().feature() >= 22;

  public static Mapping of(FileChannel channel) throws IOException {
    // No file of ours is longer, so whatever lies beyond is never read.
    long size = Math.min(channel.size(), Integer.MAX_VALUE - 8);
    if (HAS_ARENAS) {
      return inArena(channel, size);
    }
    ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
    return new Mapping(bytes, () -> clean(bytes));
  }

  private static Mapping inArena(FileChannel channel, long size) throws IOException {
    try {
      Class<?> arenas = Class.forName("java.lang.foreign.Arena");
      AutoCloseable arena = (AutoCloseable) arenas.getMethod("ofShared").invoke(null);
      Object segment =
          FileChannel.class
              .getMethod("map", FileChannel.MapMode.class, long.class, long.class, arenas)
              .invoke(channel, FileChannel.MapMode.READ_ONLY, 0L, size, arena);
      Object bytes =
          Class.forName("java.lang.foreign.MemorySegment")
              .getMethod("asByteBuffer")
              .invoke(segment);
      return new Mapping((ByteBuffer) bytes, () -> close(arena));
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JVM lacks the foreign memory API of Java 22", e);
    }
  }

  private static void close(AutoCloseable arena) {
    try {
      arena.close();
    } catch (Exception e) {
      throw new IllegalStateException("A mapped file was still in use", e);
    }
  }

  private static void clean(ByteBuffer bytes) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), bytes);
    } catch (ReflectiveOperationException | SecurityException ignored) {
      // The garbage collector unmaps it instead.
    }
  }
}
