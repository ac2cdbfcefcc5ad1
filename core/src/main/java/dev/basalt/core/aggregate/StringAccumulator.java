package dev.basalt.core.aggregate;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins texts. Each but the first is preceded by its own row's separator, unless that is NULL. */
final class StringAccumulator extends CollectingAccumulator {
  // The separator of every row, or null if it is held as a second column.
  private final @Nullable BytesVector constant;

  // What the results will take, which the columns do not show if they hold dictionary codes.
  private long joinedBytes;

  private StringAccumulator(@Nullable BytesVector constant) {
    super(Collections.nCopies(constant == null ? 2 : 1, DataType.VARCHAR), true);
    this.constant = constant;
  }

  static StringAccumulator of(List<Expr> arguments) {
    Expr separator = arguments.size() > 1 ? arguments.get(1) : Literal.text(",");
    return new StringAccumulator(
        separator instanceof Literal literal
            ? (BytesVector) Values.single(DataType.VARCHAR, literal.value())
            : null);
  }

  @Override
  public synchronized void clear() {
    super.clear();
    joinedBytes = 0;
  }

  @Override
  void take(int[] groups, Vector[] source, int count) {
    super.take(groups, source, count);
    for (int row = 0; row < count; row++) {
      if (!source[0].isNull(row)) {
        joinedBytes +=
            length(source[0], row)
                + (constant == null ? length(source[1], row) : length(constant, 0));
      }
    }
  }

  private static long length(Vector texts, int row) {
    return texts.isNull(row)
        ? 0
        : ((BytesVector) texts).end(row) - ((BytesVector) texts).start(row);
  }

  @Override
  public long bytes() {
    return super.bytes() + joinedBytes;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    BytesVector joined = (BytesVector) result;
    BytesVector texts = (BytesVector) columns()[0];
    BytesVector separators = constant == null ? (BytesVector) columns()[1] : constant;
    finishEach(
        groups,
        count,
        result,
        (rows, from, size) -> {
          joined.append(texts.data(), texts.start(rows[from]), texts.end(rows[from]));
          for (int i = from + 1; i < from + size; i++) {
            extend(joined, separators, constant == null ? rows[i] : 0);
            extend(joined, texts, rows[i]);
          }
        });
  }

  @Override
  public GroupFold fold(long rowCount, Vector result) {
    BytesVector joined = (BytesVector) result;
    return new GroupFold() {
      private boolean started;

      @Override
      public void add(Batch rows) {
        BytesVector separators = constant == null ? (BytesVector) rows.column(1) : constant;
        for (int row = 0; row < rows.size(); row++) {
          if (started) {
            extend(joined, separators, constant == null ? row : 0);
          } else {
            joined.append("");
            started = true;
          }
          extend(joined, (BytesVector) rows.column(0), row);
        }
      }

      @Override
      public void finish() {}
    };
  }

  private static void extend(BytesVector joined, BytesVector source, int row) {
    if (!source.isNull(row)) {
      joined.appendToLast(source.data(), source.start(row), source.end(row));
    }
  }
}
