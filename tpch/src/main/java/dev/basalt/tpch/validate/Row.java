package dev.basalt.tpch.validate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row that remembers its place in the result, from 1, while it is sorted and paired. */
record Row(int number, List<@Nullable Object> values) {
  @Nullable Object get(int index) {
    return values.get(index);
  }

  @Override
  public String toString() {
    return Values.show(values);
  }
}
