package dev.basalt.storage;

import org.jspecify.annotations.Nullable;

/** A place in a transaction to roll back to. */
public final class Savepoint {
  final @Nullable String name;

  Savepoint(@Nullable String name) {
    this.name = name;
  }
}
