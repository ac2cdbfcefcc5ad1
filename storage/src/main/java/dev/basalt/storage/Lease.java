package dev.basalt.storage;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.storage.catalog.Snapshot;
import dev.basalt.storage.chunk.FileRegistry;
import dev.basalt.storage.chunk.Pin;
import java.util.function.Supplier;

/** A snapshot whose rows may be read until this is closed, whatever is committed meanwhile. */
public final class Lease implements AutoCloseable {
  private final Pin pin;
  private final Snapshot snapshot;

  Lease(FileRegistry registry, Supplier<Snapshot> source) {
    this.pin = registry.pin();
    this.snapshot = pin.hold(source);
  }

  public CatalogSnapshot catalog() {
    return snapshot;
  }

  /** Safe to repeat. No thread may be reading the rows any more. */
  @Override
  public void close() {
    pin.close();
  }
}
