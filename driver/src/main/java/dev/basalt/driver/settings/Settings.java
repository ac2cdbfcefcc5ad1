package dev.basalt.driver.settings;

import static dev.basalt.driver.settings.Setting.Trait.NAMES_A_PATH;
import static dev.basalt.driver.settings.Setting.Trait.PER_DATABASE;
import static dev.basalt.driver.settings.Setting.Trait.RESERVED;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.SharedHeap;
import dev.basalt.core.table.QualifiedName;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The list of settings. docs/settings.md describes each, and a test keeps the two in step. */
public final class Settings {
  /** The value of {@link #DISABLED_OPTIMIZERS} that stands for every rule. */
  public static final String ALL_OPTIMIZERS = "all";

  private static final int MAX_THREADS = 1024;

  public static final Setting<String> ENGINE =
      Setting.choice("engine", List.of("cpu", "gpu", "auto", "spark"), "Where queries run");

  public static final Setting<String> FALLBACK =
      Setting.choice(
          "fallback",
          List.of("warn", "silent", "raise"),
          "What happens when the engine cannot run a query: the CPU with a warning, the CPU silently, or an error");

  public static final Setting<Integer> THREADS =
      Setting.of(
              "threads",
              Integer.class,
              () -> Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()),
              text -> Parsers.integer(text, 1, MAX_THREADS),
              "The most threads that one statement keeps busy")
          .with(PER_DATABASE);

  public static final Setting<Long> MEMORY_LIMIT =
      Setting.of(
              "memory_limit",
              Long.class,
              SharedHeap.OF_THIS_JVM::usualLimit,
              ByteSizes::parse,
              "The most heap that the database's statements may hold together")
          .printedBy(ByteSizes::print)
          .with(PER_DATABASE);

  public static final Setting<Path> TEMP_DIRECTORY =
      Setting.of(
              "temp_directory",
              Path.class,
              () -> Path.of(System.getProperty("java.io.tmpdir")),
              Parsers::folder,
              "The folder for temporary files")
          .with(PER_DATABASE, NAMES_A_PATH);

  public static final Setting<ZoneId> TIME_ZONE =
      Setting.of(
          "time_zone",
          ZoneId.class,
          ZoneId::systemDefault,
          Parsers::zone,
          "The zone in which TIMESTAMP WITH TIME ZONE is read, computed and shown");

  public static final Setting<String> SCHEMA =
      Setting.text(
          "schema",
          QualifiedName.DEFAULT_SCHEMA,
          "The schema in which unqualified names are created and looked for");

  public static final Setting<Boolean> READ_ONLY =
      Setting.flag("read_only", false, "Whether statements that change the database are refused");

  public static final Setting<Boolean> FILE_ACCESS =
      Setting.flag(
          "file_access", true, "Whether SQL may name files; once false, it cannot be turned on");

  public static final Setting<String> DISABLED_OPTIMIZERS =
      Setting.of(
          "disabled_optimizers",
          String.class,
          () -> "",
          Parsers::optimizers,
          "The optimiser's rules to skip, separated by commas, or all");

  public static final List<Setting<?>> ALL =
      List.of(
          ENGINE,
          FALLBACK,
          THREADS,
          MEMORY_LIMIT,
          TEMP_DIRECTORY,
          Setting.of(
                  "device",
                  Integer.class,
                  () -> 0,
                  text -> Parsers.integer(text, 0, 1023),
                  "The number of the GPU")
              .with(RESERVED),
          Setting.text("gpu_memory_limit", "80%", "The most GPU memory to use").with(RESERVED),
          Setting.text("gpu_allocator", "pool", "How GPU memory is allocated").with(RESERVED),
          Setting.text("gpu_dump", "", "A folder that receives each generated GPU kernel")
              .with(RESERVED, NAMES_A_PATH),
          Setting.text("spark_master", "", "The Spark cluster").with(RESERVED),
          Setting.choice("spark_engine", List.of("cpu", "gpu"), "The engine on Spark's executors")
              .with(RESERVED),
          TIME_ZONE,
          SCHEMA,
          READ_ONLY,
          FILE_ACCESS,
          DISABLED_OPTIMIZERS,
          Setting.text("trace", "", "Where trace events go").with(RESERVED, NAMES_A_PATH),
          Setting.text("trace_metrics", "", "What trace events measure").with(RESERVED));

  private Settings() {}

  /** Looks a setting up, whatever the case of its name. */
  public static Optional<Setting<?>> find(String name) {
    return ALL.stream().filter(setting -> setting.name().equalsIgnoreCase(name)).findFirst();
  }

  /** As {@link #find}, but an unknown name fails with 42704. */
  public static Setting<?> named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                ErrorCode.UNDEFINED_OBJECT.exception(
                    "There is no setting \"%s\". The settings are %s"
                        .formatted(
                            name,
                            ALL.stream().map(Setting::name).collect(Collectors.joining(", ")))));
  }
}
