package dev.basalt.storage.parquet.read;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.schema.Shape;

/** Sums up what a file's row groups say of a flat column. */
final class FileClaims {
  private FileClaims() {}

  static ColumnClaims of(Footer footer, Shape.Leaf leaf) {
    ChunkClaims chunks = new ChunkClaims(footer, leaf);
    Object minimum = null;
    Object maximum = null;
    boolean bounded = true;
    boolean ascending = true;
    long nulls = 0;
    long values = 0;
    long distinctSum = 0;
    double domain = 0;
    for (int group = 0; group < footer.groupCount(); group++) {
      ColumnClaims claims = chunks.of(group);
      long present = footer.rows(group) - Math.max(0, claims.nullCount());
      nulls = sumIfKnown(nulls, footer.rows(group) == 0 ? 0 : claims.nullCount());
      if (present == 0) {
        continue;
      }
      values += present;
      distinctSum = sumIfKnown(distinctSum, claims.distinct());
      domain = Math.max(domain, domain(claims.distinct(), present));
      Object low = claims.minimum();
      Object high = claims.maximum();
      if (low == null || high == null) {
        bounded = false;
      } else {
        ascending &= maximum == null || chunks.compare(maximum, low) <= 0;
        minimum = minimum == null || chunks.compare(low, minimum) < 0 ? low : minimum;
        maximum = maximum == null || chunks.compare(high, maximum) > 0 ? high : maximum;
      }
    }
    long distinct = distinctSum;
    if (distinctSum > 0 && !(bounded && ascending)) {
      distinct = Math.min(distinctSum, Math.round(drawn(domain, values)));
    }
    return new ColumnClaims(nulls, distinct, bounded ? minimum : null, bounded ? maximum : null);
  }

  private static long sumIfKnown(long left, long right) {
    return left < 0 || right < 0 ? ColumnClaims.UNKNOWN : left + right;
  }

  /** How many distinct values so many random draws from a domain give. */
  private static double drawn(double domain, long draws) {
    return -domain * Math.expm1(-draws / domain);
  }

  /** The size of the domain from which so many draws give so many distinct values. */
  private static double domain(long distinct, long draws) {
    double low = Math.max(1, distinct);
    double high = 1e15;
    for (int step = 0; step < 24 && distinct > 0; step++) {
      double middle = Math.sqrt(low * high);
      if (drawn(middle, draws) < distinct) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
