package dev.basalt.core.ir.json;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.print.SafeText;
import org.jspecify.annotations.Nullable;

/** Where in a document a value stands, for error messages. */
record Place(@Nullable Place parent, String step) {
  static final Place DOCUMENT = new Place(null, "$");

  Place field(String name) {
    return new Place(this, "." + name);
  }

  Place element(int index) {
    return new Place(this, "[" + index + "]");
  }

  BasaltException error(String problem) {
    StringBuilder path = new StringBuilder();
    for (Place place = this; place != null; place = place.parent) {
      path.insert(0, place.step);
    }
    return ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
        SafeText.escape("The plan is not valid at " + path + ": " + problem));
  }
}
