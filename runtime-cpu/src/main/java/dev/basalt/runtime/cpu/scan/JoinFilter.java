package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import java.util.ArrayList;
import java.util.List;

/** Leave, but no duty, to drop the rows whose column is NULL or not among a join's build keys. */
public record JoinFilter(Column column, KeySet keys) {
  /**
   * The filters on any of the outputs that is a plain copy of the source beside it, restated on
   * that.
   */
  public static List<JoinFilter> onSources(
      List<JoinFilter> filters, List<? extends Expr> outputs, List<? extends Expr> sources) {
    List<JoinFilter> restated = new ArrayList<>();
    for (JoinFilter filter : filters) {
      for (int i = 0; i < outputs.size(); i++) {
        if (filter.column.equals(outputs.get(i)) && sources.get(i) instanceof Column source) {
          restated.add(new JoinFilter(source, filter.keys));
        }
      }
    }
    return restated;
  }

  public static List<JoinFilter> on(List<JoinFilter> filters, List<Column> columns) {
    return onSources(filters, columns, columns);
  }
}
