package dev.basalt.tpch.validate;

import java.util.List;

/**
 * What a query promises about the order of its rows.
 *
 * @param positional whether each row must be where the reference has it, whatever the keys say
 */
record Ordering(List<SortKey> keys, boolean positional, long limit, long offset) {
  static final Ordering NONE = new Ordering(List.of(), false, Long.MAX_VALUE, 0);

  int compare(Row left, Row right) {
    for (SortKey key : keys) {
      int order = key.compare(left, right);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
