package dev.basalt.driver.jdbc;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The values of a prepared statement's batch. They wait in a few large arrays, since copying an
 * object or three for each value made the garbage collector the largest cost of a long batch.
 */
final class BatchBindings extends AbstractList<List<Literal>> implements RandomAccess {
  private static final int PAGE_ROWS = 1024;

  private final int parameters;
  private final List<Page> pages = new ArrayList<>();
  private final Map<DataType, DataType> sharedTypes = new HashMap<>();
  private int size;

  /** How a value is held as a long. */
  private enum Packing {
    INTEGER,
    DOUBLE,
    DECIMAL,
    DATE
  }

  /** Each of {@code values} is a {@link Packing} of the long beside it, or the value itself. */
  private record Page(DataType[] types, @Nullable Object[] values, long[] bits) {
    Page(int length) {
      this(new DataType[length], new Object[length], new long[length]);
    }
  }

  BatchBindings(int parameters) {
    this.parameters = parameters;
  }

  @Override
  public boolean add(List<Literal> row) {
    // Pages are short at first, for the sake of small batches.
    int page = pageOf(size);
    if (page == pages.size()) {
      pages.add(new Page((size < PAGE_ROWS ? 1 : PAGE_ROWS) * parameters));
    }
    for (int i = 0; i < parameters; i++) {
      put(pages.get(page), startOf(size) + i, row.get(i));
    }
    size++;
    return true;
  }

  private static int pageOf(int row) {
    return row < PAGE_ROWS ? row : PAGE_ROWS - 1 + row / PAGE_ROWS;
  }

  private int startOf(int row) {
    return row < PAGE_ROWS ? 0 : row % PAGE_ROWS * parameters;
  }

  private void put(Page page, int slot, Literal literal) {
    DataType type = literal.type();
    Object value = literal.value();
    page.types[slot] = type.isDecimal() ? sharedTypes.computeIfAbsent(type, same -> same) : type;
    if (value instanceof Long integer) {
      page.bits[slot] = integer;
      value = Packing.INTEGER;
    } else if (value instanceof Double number) {
      page.bits[slot] = Double.doubleToRawLongBits(number);
      value = Packing.DOUBLE;
    } else if (value instanceof LocalDate date) {
      page.bits[slot] = date.toEpochDay();
      value = Packing.DATE;
    } else if (value instanceof BigDecimal decimal
        && decimal.scale() == type.scale()
        && decimal.precision() <= DataType.MAX_LONG_PRECISION) {
      page.bits[slot] = decimal.scaleByPowerOfTen(type.scale()).longValue();
      value = Packing.DECIMAL;
    }
    page.values[slot] = value;
  }

  @Override
  public List<Literal> get(int row) {
    Page page = pages.get(pageOf(Objects.checkIndex(row, size)));
    Literal[] literals = new Literal[parameters];
    for (int i = 0, slot = startOf(row); i < parameters; i++, slot++) {
      DataType type = page.types[slot];
      Object value = page.values[slot];
      literals[i] =
          new Literal(
              type,
              value instanceof Packing packing ? unpack(packing, page.bits[slot], type) : value);
    }
    return Arrays.asList(literals);
  }

  private static Object unpack(Packing packing, long bits, DataType type) {
    return switch (packing) {
      case INTEGER -> Long.valueOf(bits);
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(bits));
      case DECIMAL -> BigDecimal.valueOf(bits, type.scale());
      case DATE -> LocalDate.ofEpochDay(bits);
    };
  }

  @Override
  public int size() {
    return size;
  }
}
