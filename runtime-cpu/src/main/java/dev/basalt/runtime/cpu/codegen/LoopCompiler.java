package dev.basalt.runtime.cpu.codegen;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.LargeStacks;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Compiles loops with Janino on a background thread, and keeps the recent ones for the whole JVM.
 */
public final class LoopCompiler {
  static final String CLASS_NAME = "GeneratedLoop";

  private static final System.Logger LOG = System.getLogger(LoopCompiler.class.getName());
  private static final int MAX_CLASSES = 1000;
  private static final AtomicLong COMPILED = new AtomicLong();
  private static final Map<String, CompletableFuture<Loop>> CLASSES =
      new LinkedHashMap<>(16, 0.75f, true);
  private static final ThreadPoolExecutor THREAD =
      new ThreadPoolExecutor(
          0,
          1,
          5,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> LargeStacks.newThread(work, "basalt-compiler"));

  private LoopCompiler() {}

  /** How many classes this JVM has generated. */
  public static long compiledClasses() {
    return COMPILED.get();
  }

  static synchronized @Nullable CompletableFuture<Loop> find(LoopSource source) {
    CompletableFuture<Loop> loop = CLASSES.get(source.shape());
    // The heap may have been full for a moment, which must not spoil the shape for good.
    if (loop != null && loop.isCompletedExceptionally()) {
      CLASSES.remove(source.shape());
      return null;
    }
    return loop;
  }

  static synchronized CompletableFuture<Loop> request(LoopSource source) {
    CompletableFuture<Loop> loop = find(source);
    if (loop == null) {
      if (CLASSES.size() == MAX_CLASSES) {
        CLASSES.remove(CLASSES.keySet().iterator().next());
      }
      String java = source.java();
      loop = CompletableFuture.supplyAsync(() -> compile(java), THREAD);
      CLASSES.put(source.shape(), loop);
    }
    return loop;
  }

  private static Loop compile(String java) {
    LOG.log(System.Logger.Level.DEBUG, () -> "Compiling\n" + java);
    try {
      SimpleCompiler compiler = new SimpleCompiler();
      // BI tools load the driver in a class loader that is not the thread's.
      compiler.setParentClassLoader(Loop.class.getClassLoader());
      compiler.cook(java);
      Loop loop =
          compiler
              .getClassLoader()
              .loadClass(CLASS_NAME)
              .asSubclass(Loop.class)
              .getConstructor()
              .newInstance();
      COMPILED.incrementAndGet();
      return loop;
    } catch (CompileException | ReflectiveOperationException | LinkageError e) {
      throw ErrorCode.INTERNAL.exception(
          "Basalt generated code that does not compile: " + e + "\n" + java, e);
    }
  }
}
