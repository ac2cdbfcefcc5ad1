package dev.basalt.storage.file;

/**
 * How much to handle at once: whichever of the two is reached first, but at least one row. Both
 * shrink under a small memory limit.
 */
public record ChunkSize(int rows, long bytes) {}
