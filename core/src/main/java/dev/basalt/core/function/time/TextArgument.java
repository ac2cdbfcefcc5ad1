package dev.basalt.core.function.time;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.function.Arguments;
import dev.basalt.core.function.Literals;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.vector.Vector;
import java.util.function.Function;

/** A text argument that stands for a zone, a unit or a format, and is read once if constant. */
public interface TextArgument<T> {
  T at(Vector[] arguments, int row);

  static <T> TextArgument<T> of(Expr.Call call, int position, Function<String, T> reader) {
    TextArgument<T> eachRow =
        (arguments, row) -> reader.apply(Arguments.text(arguments[position]).getString(row));
    String text = Literals.text(call.operands().get(position));
    if (text == null) {
      return eachRow;
    }
    try {
      T constant = reader.apply(text);
      return (arguments, row) -> constant;
    } catch (BasaltException e) {
      // It is an error only if some row reaches it.
      return eachRow;
    }
  }
}
