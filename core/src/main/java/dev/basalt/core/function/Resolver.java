package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Picks the overload whose implicit casts change least. Arguments that need no cast always win, so
 * a resolved call resolves to itself.
 */
final class Resolver {
  // An untyped argument would rather take its neighbour's type than any other.
  private static final int COST_LIKE_NEIGHBOUR = 4;
  private static final int COST_UNTYPED = 8;

  private record Candidate(Overload overload, long cost) {}

  private Resolver() {}

  static Expr resolve(Declaration function, List<Expr> arguments) {
    BasaltException unreadable = null;
    for (Candidate candidate : candidates(function, arguments)) {
      List<Expr> converted = null;
      try {
        converted = convert(candidate.overload(), arguments);
      } catch (BasaltException e) {
        // A text literal may yet be a value of the next overload's type.
        unreadable = unreadable == null ? e : unreadable;
      }
      if (converted != null) {
        return candidate.overload().apply(function.name(), converted);
      }
    }
    throw unreadable != null ? unreadable : noOverload(function, arguments);
  }

  private static List<Candidate> candidates(Declaration function, List<Expr> arguments) {
    List<Candidate> cheapestFirst = new ArrayList<>();
    List<DataType> types = Exprs.types(arguments);
    for (Overload overload : function.overloads()) {
      long cost = overload.considers(types) ? 0 : Slot.NO_FIT;
      for (int i = 0; i < arguments.size() && cost < Slot.NO_FIT; i++) {
        cost += cost(overload.slot(i), arguments.get(i), arguments);
      }
      if (cost < Slot.NO_FIT) {
        int position = cheapestFirst.size();
        while (position > 0 && cheapestFirst.get(position - 1).cost() > cost) {
          position--;
        }
        cheapestFirst.add(position, new Candidate(overload, cost));
      }
    }
    return cheapestFirst;
  }

  private static int cost(Slot slot, Expr argument, List<Expr> arguments) {
    if (slot == Slot.CONSTANT_INTEGER && !(argument instanceof Literal)) {
      return Slot.NO_FIT;
    }
    boolean isText = Literals.text(argument) != null;
    if ((slot == Slot.CONSTANT_TEXT && !isText)
        || (slot == Slot.STRUCT && Literals.isUntyped(argument))) {
      return Slot.NO_FIT;
    }
    if (!Literals.isUntyped(argument) || slot.cost(argument.type()) == 0) {
      return slot.cost(argument.type());
    }
    for (Expr neighbour : arguments) {
      if (!Literals.isUntyped(neighbour) && slot.cost(neighbour.type()) == 0) {
        return COST_LIKE_NEIGHBOUR;
      }
    }
    return isText && slot.isNested() ? Slot.NO_FIT : COST_UNTYPED;
  }

  private static @Nullable List<Expr> convert(Overload overload, List<Expr> arguments) {
    if (!arguments.isEmpty() && overload.slot(0) == Slot.COMMON) {
      return Coercion.unify(arguments);
    }
    List<Expr> converted = new ArrayList<>(arguments.size());
    List<DataType> types = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Expr argument = arguments.get(i);
      Slot slot = overload.slot(i);
      if (slot.takesExactNumbersOnly() && Literals.text(argument) != null) {
        argument = Literals.asNumber(argument, DataType.INTEGER);
        if (slot.cost(argument.type()) == Slot.NO_FIT) {
          return null;
        }
      }
      if (slot.keepsText() && slot != Slot.ANY && Literals.isUntyped(argument)) {
        argument = typedLikePeers(overload, slot, argument, arguments);
      }
      converted.add(argument);
      types.add(slot.keepsText() ? argument.type() : knownType(argument));
    }
    List<DataType> targets = overload.targets(types);
    for (int i = 0; i < converted.size(); i++) {
      converted.set(i, Coercion.implicit(converted.get(i), targets.get(i)));
    }
    return converted;
  }

  private static DataType knownType(Expr argument) {
    return Literals.isUntyped(argument) ? DataType.NULL : argument.type();
  }

  /** Reads a text literal as it would be read in a list beside the values that it will meet. */
  private static Expr typedLikePeers(
      Overload overload, Slot slot, Expr literal, List<Expr> arguments) {
    DataType shared =
        Coercion.commonType(
            overload.peers(slot, arguments.stream().map(Resolver::knownType).toList()));
    return Coercion.unify(List.of(literal, new Expr.Parameter(0, shared))).get(0);
  }

  private static BasaltException noOverload(Declaration function, List<Expr> arguments) {
    StringJoiner types = new StringJoiner(", ", "(", ")");
    for (DataType type : Exprs.types(arguments)) {
      types.add(type.toString());
    }
    boolean isOperator = !Character.isLetter(function.name().charAt(0));
    return ErrorCode.UNDEFINED_FUNCTION.exception(
        "%s %s does not take %s; add a cast to fit one of: %s"
            .formatted(
                isOperator ? "Operator" : "Function",
                function.name(),
                types,
                String.join("; ", function.signatures())));
  }
}
