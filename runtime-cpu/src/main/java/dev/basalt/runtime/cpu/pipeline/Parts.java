package dev.basalt.runtime.cpu.pipeline;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands in a pipeline for flows that are not planned yet. {@link PipelineWalk} puts them in its
 * place.
 */
record Parts(Execution owner, Function<Execution, @Nullable Flow> next) implements Source {
  @Override
  public int start() {
    throw new IllegalStateException("Parts are run through their own pipelines");
  }

  @Override
  public Reader newReader() {
    throw new IllegalStateException("Parts are read through their own pipelines");
  }
}
