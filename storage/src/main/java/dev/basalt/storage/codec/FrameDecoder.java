package dev.basalt.storage.codec;

/** Decodes a format of frames a block at a time, from an array or a stream alike. */
interface FrameDecoder {
  /** Forgets any frame in progress, and frees what it holds outside the heap. */
  void reset();

  /** Decodes one more block, which may be empty. Returns false at the input's proper end. */
  boolean decodeBlock(FrameInput input, Window output);
}
