package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import org.jspecify.annotations.Nullable;

/** Finds the rows of compressed text that hold a needle, without decoding them. For one thread. */
public abstract sealed class CodeSearch permits AnchoredSearch, ShiftOrSearch {
  /** The longest needle that can be looked for anywhere in a row. */
  public static final int MAX_NEEDLE = ShiftOrSearch.LONGEST;

  final SymbolTable table = new SymbolTable();
  private SymbolTable.@Nullable Stored loaded;

  /** Where in a row the needle must be. */
  public enum Place {
    START,
    END,
    ANYWHERE
  }

  CodeSearch() {}

  /** The needle has from one to {@link #MAX_NEEDLE} bytes. */
  public static CodeSearch of(byte[] needle, Place place) {
    if (needle.length == 0 || needle.length > MAX_NEEDLE) {
      throw new IllegalArgumentException("Cannot search for " + needle.length + " bytes");
    }
    return place == Place.ANYWHERE
        ? new ShiftOrSearch(needle)
        : new AnchoredSearch(needle, place == Place.START);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing contents would cost as much as loading them.
  final void use(SymbolTable.Stored symbols) {
    if (symbols != loaded) {
      loaded = symbols;
      table.load(symbols);
      tableChanged();
    }
  }

  void tableChanged() {}

  /** Lists the rows, of at least one, whose text holds the needle, and returns how many do. */
  abstract int select(BytesVector codes, int[] found);
}
