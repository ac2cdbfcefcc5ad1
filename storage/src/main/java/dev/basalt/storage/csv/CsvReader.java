package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parses the splits of one file into vectors. For one thread, and one split after another. */
public final class CsvReader {
  private final CsvFile file;
  private final Tokenizer tokenizer;
  private final ValueParser[] parsers;
  private final byte[] nullText;
  private boolean atFirstRecord;

  // The records of the batch that come before its first known fault, and that fault.
  private int soundRecords;
  private @Nullable BasaltException fault;

  public CsvReader(CsvFile file, MemoryAccount.Reservation memory) {
    this(file, memory, Tokenizer.WINDOW);
  }

  CsvReader(CsvFile file, MemoryAccount.Reservation memory, int window) {
    this.file = file;
    this.tokenizer =
        new Tokenizer(
            file.input(),
            file.format(),
            file.fields(),
            file.blankLinesAreRecords(),
            window,
            memory);
    this.parsers =
        file.fields().stream()
            .map(field -> ValueParser.of(field.type(), file.format().zone()))
            .toArray(ValueParser[]::new);
    this.nullText = file.format().nullText().getBytes(StandardCharsets.UTF_8);
  }

  public void open(CsvSplit split) {
    tokenizer.open(split);
    atFirstRecord = split.start() == file.records().start();
    fault = null;
  }

  /**
   * Appends some more records, to one vector for each field. Returns false at the split's end.
   * Fails at the split's first fault, and then leaves the vectors in disorder.
   */
  public boolean read(Vector[] into) {
    int records = tokenizer.next(Integer.MAX_VALUE);
    soundRecords = 0;
    while (soundRecords < records && hasRightFieldCount(soundRecords)) {
      soundRecords++;
    }
    if (soundRecords < records) {
      fault = wrongFieldCount(soundRecords);
    }
    // Column by column is faster, so after a fault the other columns look for an earlier one.
    for (int field = 0; field < parsers.length; field++) {
      parseColumn(field, into[field]);
    }
    if (fault != null) {
      throw fault;
    }
    atFirstRecord = false;
    return records > 0;
  }

  private boolean hasRightFieldCount(int record) {
    return file.trailingDelimiter()
        ? tokenizer.hasTrailingDelimiter(record)
        : tokenizer.fieldCount(record) == parsers.length;
  }

  private void parseColumn(int field, Vector into) {
    ColumnDefinition column = file.fields().get(field);
    ValueParser parser = parsers[field];
    byte[] data = tokenizer.data();
    int quote = file.format().quote();
    boolean integer = column.type().isInteger();
    // Writers that quote every field write NULL as "", which only text could take for a value.
    boolean quotedEmptyIsNull = nullText.length == 0 && !(into instanceof BytesVector);
    for (int record = 0, count = soundRecords; record < count; record++) {
      int start = tokenizer.start(record, field);
      int end = tokenizer.end(record, field);
      boolean isNull;
      if (data[start] == quote) {
        start++;
        end = tokenizer.unquote(record, field);
        isNull = start == end && quotedEmptyIsNull;
      } else {
        isNull =
            end - start == nullText.length
                && Arrays.equals(data, start, end, nullText, 0, nullText.length);
      }
      try {
        if (isNull) {
          appendNull(column, into);
        } else {
          if (integer) {
            WholeNumbers.require(data, start, end, column.type());
          }
          parser.append(data, start, end, into);
        }
      } catch (BasaltException e) {
        soundRecords = record;
        fault = badValue(record, field, Excerpt.of(data, start, end), e);
        return;
      }
    }
  }

  private void appendNull(ColumnDefinition column, Vector into) {
    if (!column.nullable()) {
      throw ErrorCode.NOT_NULL_VIOLATION.exception(
          "the column is NOT NULL, but the field %s stands for NULL; give it a value"
              .formatted(ValueText.quote(file.format().nullText())));
    }
    into.appendNull();
  }

  private BasaltException wrongFieldCount(int record) {
    if (file.trailingDelimiter() && tokenizer.fieldCount(record) == parsers.length) {
      return tokenizer.recordFault(
          record,
          "the first record has a delimiter after its last field, but this one lacks a field or that delimiter; end all lines alike");
    }
    return tokenizer.wrongFieldCount(record, "the record");
  }

  private BasaltException badValue(int record, int field, String value, BasaltException cause) {
    String problem = cause.getMessage();
    if (cause.code() == ErrorCode.INVALID_ENCODING) {
      problem += ". The value is " + value;
    } else if (atFirstRecord && record == 0 && !file.format().header()) {
      problem += ". If this line is a header, give HEADER true";
    }
    return tokenizer.fault(cause.code(), tokenizer.start(record, field), field, problem);
  }
}
