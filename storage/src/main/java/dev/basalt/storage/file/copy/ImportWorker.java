package dev.basalt.storage.file.copy;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Progress;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.scan.FirstFault;
import dev.basalt.storage.file.scan.SplitQueue;
import dev.basalt.storage.table.Footprint;
import dev.basalt.storage.table.Load;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread of COPY FROM. Each claim that it takes becomes one row group, or several in a row. */
final class ImportWorker implements Task {
  /** Leaves room in a position for the number of a row group within its claim. */
  private static final int GROUP_BITS = 24;

  private final Load load;
  private final Supplier<Import.@Nullable Claim> claims;
  private final Function<SplitQueue.OpenFile, LoadedFile> files;
  private final FirstFault fault;
  private final FileResources resources;
  private final DoubleConsumer bytesRead;
  private final MemoryAccount.Reservation memory;
  private final SegmentEncoder encoder = new SegmentEncoder();
  private final Vector[] group;
  private Import.@Nullable Claim claim;
  private @Nullable GroupFiller filler;
  private boolean inSplit;
  private long position;
  private long variableBytes;

  ImportWorker(
      Load load,
      Supplier<Import.@Nullable Claim> claims,
      Function<SplitQueue.OpenFile, LoadedFile> files,
      FirstFault fault,
      FileResources resources,
      DoubleConsumer bytesRead) {
    this.load = load;
    this.claims = claims;
    this.files = files;
    this.fault = fault;
    this.resources = resources;
    this.bytesRead = bytesRead;
    this.memory = load.reserve();
    this.group = Vector.of(load.types());
  }

  @Override
  public Progress step() {
    Import.Claim current = claim;
    if (current == null) {
      claim = claims.get();
      position = claim == null ? 0 : claim.number() << GROUP_BITS;
      return claim == null ? Progress.DONE : Progress.MORE;
    }
    // Claims before a faulty one are still read, since they may hold an earlier fault.
    return fault.attempt(current.number(), () -> advance(current)) ? Progress.MORE : Progress.DONE;
  }

  private void advance(Import.Claim current) {
    if (inSplit) {
      readRun(requireNonNull(filler));
    } else if (!current.pieces().isEmpty()) {
      start(current.pieces().remove());
    } else if (current.fault() != null) {
      throw current.fault();
    } else {
      encode();
      claim = null;
    }
    memory.resize(Arrays.stream(group).mapToLong(Vector::bytes).sum() + encoder.bytes());
  }

  private void start(SplitQueue.Piece piece) {
    try {
      if (filler == null || !filler.reads(piece.file())) {
        leaveFile();
        filler =
            new GroupFiller(
                piece.file(), files.apply(piece.file()), load.table().columns(), group, resources);
      }
      filler.open(piece.split());
      inSplit = true;
    } finally {
      piece.file().input().release();
    }
  }

  private void readRun(GroupFiller reading) {
    int before = group[0].size();
    int count = reading.appendRun(Math.min(Batch.TARGET_SIZE, load.limits().rows() - before));
    inSplit = count > 0;
    variableBytes += Footprint.variableBytes(load.types(), group, before, before + count);
    bytesRead.accept(count * reading.bytesPerRow());
    if (before + count == load.limits().rows() || variableBytes >= load.limits().variableBytes()) {
      encode();
    }
  }

  private void encode() {
    if (group[0].size() > 0) {
      load.add(position++, group, encoder);
    }
    Arrays.stream(group).forEach(Vector::clear);
    variableBytes = 0;
  }

  private void leaveFile() {
    if (filler != null) {
      filler.close();
      filler = null;
    }
  }

  /** Lets go of its files, however the load ended. */
  void close() {
    leaveFile();
    if (claim != null) {
      claim.pieces().forEach(piece -> piece.file().input().release());
      claim = null;
    }
  }
}
