package dev.basalt.runtime.cpu.join;

import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A build side in hash partitions. It splits a probe side likewise, and joins one pair of
 * partitions at a time: in memory if the build's fits, else split again, else {@link BlockJoin
 * block by block}.
 */
final class PartitionedJoin {
  private final JoinShape shape;
  private final Split split;
  private final int bits;
  private final List<StoredInput> builds;
  private final long buildRows;

  /** Runs the build side to its end. */
  PartitionedJoin(Flow build, Split split, int bits, Execution execution) {
    this.shape = split.shape();
    this.split = split;
    this.bits = bits;
    this.builds = split.partition(build, KeyColumns::build, bits, execution);
    this.buildRows = builds.stream().mapToLong(StoredInput::rows).sum();
  }

  /** How many partitions, as a power of two, the build side needs. */
  static int bitsFor(StoredInput build, JoinShape shape, Execution execution) {
    return execution.partitionBits(shape.peakBytes(build.rows(), build.bytes()));
  }

  /**
   * Runs the probe side to its end, and returns the join's output.
   *
   * @param isLast whether no more probe rows will come, so that build rows can be freed once joined
   */
  Flow join(Flow probe, boolean isLast, Execution execution) {
    List<StoredInput> probes = split.partition(probe, KeyColumns::probe, bits, execution);
    int last = probes.size() - 1;
    StoredInput buildNulls = builds.get(last);
    StoredInput probeNulls = probes.get(last);
    List<Function<Execution, Flow>> parts = new ArrayList<>();
    StoredInput forAll =
        split.byTest() ? representatives(buildNulls, execution) : buildNulls.none();
    if (!split.byTest()) {
      parts.add(part -> joinPair(buildNulls, probeNulls.none(), null, part));
      parts.add(part -> joinPair(buildNulls.none(), probeNulls, null, part));
    } else if (probeNulls.rows() > 0) {
      StoredInput all = builds.stream().reduce(buildNulls.none(), StoredInput::plus);
      parts.add(part -> joinPair(representatives(all, part), probeNulls, null, part));
    }
    for (int partition = 0; partition < last; partition++) {
      StoredInput own = builds.get(partition);
      StoredInput rows = probes.get(partition);
      parts.add(
          part -> {
            part.atEnd(rows::discard);
            if (isLast) {
              part.atEnd(own::discard);
            }
            StoredInput build = own.plus(forAll);
            Split next = split.next((double) build.rows() / buildRows, part.context().tuning());
            return joinPair(build, rows, next, part);
          });
    }
    List<StoredInput> rest = isLast ? List.of(probeNulls, buildNulls, forAll) : List.of();
    return execution
        .parts(shape.outputs(), parts.size(), (part, index) -> parts.get(index).apply(part))
        .followedBy(StoredInput.discarding(rest, shape.outputs(), execution));
  }

  /**
   * Enough of the build rows to tell whether any makes a test unknown, given a NULL in each pair.
   */
  private StoredInput representatives(StoredInput build, Execution execution) {
    return shape.isPlainIn() ? build.firstRow(execution) : build;
  }

  private Flow joinPair(
      StoredInput build, StoredInput probe, @Nullable Split next, Execution part) {
    if ((probe.rows() == 0 || (build.rows() == 0 && !shape.keepsProbe()))
        && (build.rows() == 0 || !shape.keepsBuild())) {
      return Flow.empty(shape.outputs());
    }
    BuildSide loaded = build.tryLoad(shape, new JoinMemory(part), part);
    if (loaded != null) {
      return loaded.join(probe.read(part), Carry.NONE);
    }
    if (next == null || probe.rows() == 0 || build.batchCount() == 1) {
      return BlockJoin.of(shape, build, probe, part);
    }
    return new PartitionedJoin(build.read(part), next, bitsFor(build, shape, part), part)
        .join(probe.read(part), true, part);
  }
}
