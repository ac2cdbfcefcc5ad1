package dev.basalt.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.QueryRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RuntimesTest {
  private static final PlanNode LEAF = new Constants(1, List.of(), List.of());
  private static final Plan PLAN =
      new Plan(new Filter(2, LEAF, Literal.TRUE), List.of(), List.of());

  private record Picky(String name, Set<Integer> declinedIds) implements QueryRuntime {
    @Override
    public List<String> reasonsToDecline(PlanNode node) {
      return declinedIds.contains(node.id()) ? List.of("not node " + node.id()) : List.of();
    }

    @Override
    public BatchStream execute(Plan plan, QueryContext context) {
      throw new AssertionError("Choosing runs nothing");
    }
  }

  private final List<String> warnings = new ArrayList<>();

  private String choose(Set<Integer> declinedByGpu, String engine, String fallback) {
    return new Runtimes(List.of(new Picky("cpu", Set.of()), new Picky("gpu", declinedByGpu)))
        .choose(PLAN, engine, fallback, warnings::add)
        .name();
  }

  @Test
  void takesTheEngineThatAcceptsEveryNode() {
    assertThat(choose(Set.of(), "gpu", "warn")).isEqualTo("gpu");
    assertThat(choose(Set.of(), "auto", "raise")).isEqualTo("cpu");
    assertThat(warnings).isEmpty();
  }

  @Test
  void givesEveryReasonForFallingBack() {
    assertThat(choose(Set.of(1, 2), "gpu", "warn")).isEqualTo("cpu");
    assertThat(warnings).singleElement().asString().contains("not node 1", "not node 2");
    assertThatThrownBy(() -> choose(Set.of(1), "gpu", "raise")).hasMessageContaining("not node 1");
  }

  @Test
  void failsIfTheCpuDeclines() {
    Runtimes runtimes = new Runtimes(List.of(new Picky("cpu", Set.of(1))));
    assertThatThrownBy(() -> runtimes.choose(PLAN, "cpu", "silent", warnings::add))
        .hasMessageContaining("not node 1");
  }
}
