package dev.basalt.storage.csv;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.storage.file.SeekableInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;

/**
 * A file of delimited text, with what its first lines have settled.
 *
 * @param fields the column that each field of a record fills
 * @param records everything after the byte-order mark and the header
 * @param trailingDelimiter whether every record ends with a delimiter after its last field
 */
public record CsvFile(
    SeekableInput input,
    CsvFormat format,
    List<ColumnDefinition> fields,
    CsvSplit records,
    boolean trailingDelimiter) {

  /**
   * Checks the encoding and the header.
   *
   * @param fieldsNamed whether the user said which column each field fills
   */
  public static CsvFile open(
      SeekableInput input,
      CsvFormat format,
      List<ColumnDefinition> fields,
      boolean fieldsNamed,
      MemoryAccount.Reservation memory) {
    CsvSplit records = new CsvSplit(Signature.textStart(input), input.length(), 1);
    Tokenizer tokenizer = new Tokenizer(input, format, fields, false, Tokenizer.WINDOW, memory);
    tokenizer.open(records);
    if (format.header() && tokenizer.next(1) > 0) {
      if (tokenizer.fieldCount(0) != fields.size() && !tokenizer.hasTrailingDelimiter(0)) {
        throw tokenizer.wrongFieldCount(0, "the header");
      }
      if (!fieldsNamed) {
        checkOrder(tokenizer, fields);
      }
      records = tokenizer.rest();
    }
    // Allowing it line by line would hide a stray delimiter in a line whose last field is empty.
    boolean trailingDelimiter = tokenizer.next(1) > 0 && tokenizer.hasTrailingDelimiter(0);
    memory.release();
    return new CsvFile(input, format, fields, records, trailingDelimiter);
  }

  /** Fields fill columns by position, which cannot be meant if the header reorders their names. */
  private static void checkOrder(Tokenizer header, List<ColumnDefinition> fields) {
    List<String> expected = new ArrayList<>();
    List<String> found = new ArrayList<>();
    for (int field = 0; field < fields.size(); field++) {
      expected.add(fields.get(field).name().toLowerCase(Locale.ROOT));
      found.add(header.text(0, field).strip().toLowerCase(Locale.ROOT));
    }
    if (!found.equals(expected) && new HashSet<>(found).equals(new HashSet<>(expected))) {
      throw header.recordFault(
          0,
          "the header has the table's columns in another order; list them in the file's order after the table's name");
    }
  }

  /** A lone NULL is written as a blank line. With more columns, a blank line is no record. */
  boolean blankLinesAreRecords() {
    return fields.size() == 1 && !trailingDelimiter;
  }
}
