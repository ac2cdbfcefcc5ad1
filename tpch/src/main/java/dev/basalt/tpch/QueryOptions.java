package dev.basalt.tpch;

import dev.basalt.tpch.data.Workload;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Source;
import dev.basalt.tpch.query.Task;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The further options of the commands that run queries. */
abstract class QueryOptions extends DataOptions {
  private static final Pattern THREADS_IN_URL = Pattern.compile("(?i)[?&;]threads=");

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The JDBC URL of an empty database to test (default: ${DEFAULT-VALUE}).")
  String url = Engine.IN_MEMORY;

  @Option(
      names = "--source",
      paramLabel = "WHERE",
      converter = SourceName.class,
      description =
          "memory, parquet (files that DuckDB writes) or disk (a folder that is closed and opened again) (default: ${DEFAULT-VALUE}).")
  Source source = Source.MEMORY;

  static final class SourceName implements ITypeConverter<Source> {
    @Override
    public Source convert(String name) {
      return Arrays.stream(Source.values())
          .filter(source -> source.toString().equalsIgnoreCase(name))
          .findAny()
          .orElseThrow(() -> new TypeConversionException("it must be memory, parquet or disk"));
    }
  }

  QueryOptions(Workload workload) {
    super(workload);
  }

  /** Returns the chosen queries. */
  abstract List<Task> tasks() throws IOException;

  /** Returns up to so many texts of a query with other constants. */
  abstract List<String> variants(Task task, int count, long seed);

  /** Names the source of the right answers. */
  abstract String referenceDescription();

  Engine connect() throws IOException, SQLException {
    if (THREADS_IN_URL.matcher(url).find()) {
      throw misuse("Give 'threads' with --set and not in the URL, so that DuckDB gets as many");
    }
    if (source == Source.DISK && !url.equals(Engine.IN_MEMORY)) {
      throw misuse("--source disk makes a folder of its own; leave out --url");
    }
    return source == Source.DISK ? Engine.onDisk(settings) : Engine.connect(url, settings);
  }
}
