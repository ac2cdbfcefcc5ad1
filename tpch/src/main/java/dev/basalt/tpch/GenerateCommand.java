package dev.basalt.tpch;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.data.Dataset.TableFile;
import dev.basalt.tpch.data.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
    name = "generate",
    description = "Writes the tables as text files, unless they are there already.")
final class GenerateCommand implements Callable<Integer> {
  @Mixin DataOptions options;

  GenerateCommand(Workload workload) {
    options = new DataOptions(workload);
  }

  @Override
  public Integer call() throws IOException {
    Dataset dataset = options.dataset();
    PrintWriter out = options.out();
    out.printf("Scale %s is in %s%n", dataset.scale(), dataset.folder());
    for (TableFile file : dataset.tables()) {
      out.printf(
          Locale.ROOT,
          "  %-27s%,15d rows%,12.1f MB%n",
          file.path().getFileName(),
          file.rows(),
          file.bytes() / 1e6);
    }
    return ExitCode.OK;
  }
}
