package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;

/** Every choice of the generator, drawn from one seed. */
final class Dice {
  private static final List<Type> TYPES = List.of(Type.values());

  private final Random random;

  Dice(long seed) {
    // Random's sequence is specified, but begins alike for neighbouring seeds.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  /** Both ends are included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  String oneOf(String... choices) {
    return pick(List.of(choices));
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  <T> T weighted(List<T> choices, ToIntFunction<T> weight) {
    int left = random.nextInt(choices.stream().mapToInt(weight).sum());
    for (T choice : choices) {
      left -= weight.applyAsInt(choice);
      if (left < 0) {
        return choice;
      }
    }
    throw new AssertionError("The weights changed");
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  /** A type that compares. */
  Type type() {
    return weighted(TYPES, Type::weight);
  }
}
