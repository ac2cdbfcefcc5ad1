package dev.basalt.storage.file;

import dev.basalt.core.vector.Batch;

/**
 * Writes one file. The caller gathers rows into chunks, has several threads encode them, and then
 * writes the encoded chunks in the order of their rows. {@link #start}, {@link Encoded#writeTo} and
 * {@link #finish} run one at a time, so they may share state, such as a footer's entries, with no
 * lock. After a failure the writer is simply dropped.
 */
public interface FileWriter {
  /** The chunks it wants, such as a row group. They may be smaller, but are never empty. */
  ChunkSize chunkSize();

  void start(FileOutput output);

  /**
   * Encodes and compresses a chunk. Several threads call this at once.
   *
   * @param rows text in them may be coded; they are not reused, but the result should not keep them
   * @param firstRow how many rows of this file come before the chunk
   * @param context its account pays for the working memory and the result, until that is written
   */
  Encoded encode(Batch rows, long firstRow, FileContext context);

  /** Ends the file, which may have had no chunk. */
  void finish(FileOutput output);

  /** A chunk that is ready to be written. */
  interface Encoded {
    void writeTo(FileOutput output);
  }
}
