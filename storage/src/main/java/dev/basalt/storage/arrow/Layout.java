package dev.basalt.storage.arrow;

/** How an Arrow array lays out its values, and so what a field's width and scale mean. */
enum Layout {
  NULL(0),
  BITS(2),
  /** Integers of {@code width} bytes. */
  SIGNED(2),
  UNSIGNED(2),
  FLOATING(2),
  /** Integers of {@code width} bytes, with {@code scale} digits after the point. */
  DECIMAL(2),
  /** Days in 4 bytes, or milliseconds in 8. */
  DATE(2),
  /** A time, timestamp or duration: seconds with {@code scale} digits after the point. */
  SECONDS(2),
  /** Months in 4 bytes; days and milliseconds in 8; or months, days and nanoseconds in 16. */
  INTERVAL(2),
  UUID(2),
  FIXED_BYTES(2),
  /** Offsets of {@code width} bytes, and the bytes between them. */
  BYTES(3),
  /** Views of 16 bytes, and any number of further buffers for the values too long for them. */
  VIEWS(2),
  /** Offsets of {@code width} bytes into the child. */
  LIST(2),
  /** Offsets and sizes of {@code width} bytes, in any order. */
  LIST_VIEW(3),
  /** Lists of {@code width} elements. */
  FIXED_LIST(1),
  STRUCT(1),
  /** The children are the ends of the runs and their values. */
  RUN_ENDS(0),
  /** The field's children describe the indexes and the entries; the array has no children. */
  DICTIONARY(2),
  SPARSE_UNION(1),
  DENSE_UNION(2);

  /** How many buffers an array has, with its validity bits. */
  final int buffers;

  Layout(int buffers) {
    this.buffers = buffers;
  }
}
