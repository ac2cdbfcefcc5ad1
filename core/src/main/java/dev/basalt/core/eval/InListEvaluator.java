package dev.basalt.core.eval;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** IN over constants, through a hash set so that the list's length does not matter. */
final class InListEvaluator implements Evaluator {
  private final Evaluator operand;
  private final Vector members;
  private final boolean listHasNull;
  private final LongVector result = new LongVector();

  // Open addressing; an entry is a member's position plus one.
  private final int[] slots;
  private long[] hashes;

  InListEvaluator(Evaluator operand, DataType type, List<Literal> values) {
    this.operand = operand;
    members = Vector.of(type);
    for (Literal value : values) {
      if (value.value() != null) {
        Values.append(type, value.value(), members);
      }
    }
    listHasNull = members.size() < values.size();
    slots = new int[8 * Integer.highestOneBit(members.size() + 1)];
    hashes = new long[members.size()];
    members.mixHashes(hashes);
    for (int member = 0; member < members.size(); member++) {
      slots[slotOf(members, member)] = member + 1;
    }
  }

  /** The slot that holds the row's value, or the empty one where it would go. */
  private int slotOf(Vector values, int row) {
    int mask = slots.length - 1;
    int slot = (int) hashes[row] & mask;
    while (slots[slot] != 0 && !members.same(slots[slot] - 1, values, row)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  @Override
  public Vector evaluate(Rows rows) {
    Vector values = operand.evaluate(rows);
    int count = rows.size();
    if (hashes.length < count) {
      hashes = new long[count];
    }
    Hashing.rows(new Vector[] {values}, count, hashes);
    result.reset(count);
    result.addNullsOf(values);
    long[] out = result.values();
    for (int row = 0; row < count; row++) {
      boolean found = slots[slotOf(values, row)] != 0;
      out[row] = found ? 1 : 0;
      if (!found && listHasNull) {
        result.setNull(row);
      }
    }
    return result;
  }
}
