package dev.basalt.runtime.cpu.pipeline;

/** Where a pipeline's rows come from, in numbered morsels that threads take one at a time. */
public interface Source {
  /**
   * Called once, when the flow's earlier pipelines have finished. Returns the number of morsels.
   */
  int start();

  Reader newReader();

  /** One thread's cursor. Its batches have the morsel's number as their sequence. */
  interface Reader extends Cursor {
    void seek(int morsel);
  }
}
