package dev.basalt.core.spill;

/** Where a stored batch is. Spilling moves it one step down. */
public enum Tier {
  DEVICE,
  HOST,
  DISK
}
