package equichain.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import equichain.Cases;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.study.Generator;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PopulationTest {
  private static Population after(int rounds, Model model, boolean threads) {
    Terms terms = Terms.of(model);
    Population agents =
        new Population(terms, Scales.of(terms), null, new RandomStreams(1, 0), null, threads);
    play(agents, rounds);
    return agents;
  }

  private static void play(Population agents, int rounds) {
    for (int round = 0; round < rounds; round++) {
      agents.communities().get(0).step(null);
    }
  }

  @Test
  void threadsChangeNoBit() {
    Model model = Generator.of(List.of(50, 100), 200).generate();
    assertThat(after(45, model, true).state().arrays())
        .containsExactlyElementsOf(after(45, model, false).state().arrays());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed", "five-firms", "smac"})
  void aRoundAllocatesNothing(String name) {
    Population agents = after(20, Cases.model(name), false);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    play(agents, 2000);
    // The measuring itself takes a few bytes, and the smallest object a round would take 32,000.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
  }

  @Test
  void anAgentLearnsOfAFarChangeOnlyThroughItsLinks() {
    Population usual = after(30, chain(5), false);
    Population changed = after(30, chain(5), false);
    changed.adopt(Terms.of(chain(20)));
    // The change passes down one link a round.
    play(usual, 3);
    play(changed, 3);
    assertThat(changed.state().price[0]).isCloseTo(usual.state().price[0], within(1e-10));
    play(usual, 1);
    play(changed, 1);
    assertThat(changed.state().price[0]).isNotCloseTo(usual.state().price[0], within(1e-3));
  }

  private static Model chain(double cost) {
    return Cases.parse(
        "{'format':1,'firms':[{'id':'A','cost':{'linear':"
            + cost
            + "}},{'id':'B'},{'id':'C'}],"
            + "'markets':[{'id':'K','demand':{'type':'linear','intercept':100,'slope':1}}],"
            + "'links':[{'from':'A','to':'B'},{'from':'B','to':'C'},{'from':'C','to':'K'}]}");
  }
}
