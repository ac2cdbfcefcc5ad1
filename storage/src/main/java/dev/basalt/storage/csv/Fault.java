package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.util.List;

/** A record that cannot be read. */
record Fault(long line, ErrorCode code, String message) {
  /** Makes the faults of one file, whose fields have these names. */
  record Maker(String file, List<String> names) {
    /** The field is -1 for the record as a whole. */
    Fault at(long line, int field, ErrorCode code, String problem) {
      String column =
          field >= 0 && field < names.size() ? ", column " + Excerpt.name(names.get(field)) : "";
      return new Fault(line, code, "In %s, line %d%s: %s".formatted(file, line, column, problem));
    }
  }

  BasaltException exception() {
    return code.exception(message);
  }
}
