package equichain.results.run;

import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.time.Plan;
import equichain.results.Fields;
import equichain.results.page.Excerpt;
import equichain.results.page.Rounded;
import equichain.simulation.Simulation;
import equichain.view.Negligible;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what each agent planned for the coming periods, after some of the rounds, and what the
 * solver planned for it. When room runs out, the early rounds go first, and then the latest plans.
 */
final class Plans {
  private static final int MOST_NUMBERS = 250_000;
  private static final int MOST_PERIODS = 26;

  /** Rounds 0, 1, 3, 9 and so on are kept, and the last. */
  private static final int GROWTH_OF_ROUNDS = 3;

  /** Enough for a line in a small chart. */
  private static final int DIGITS = 5;

  /** One plan. Each of its drafts holds the first agent's periods, then the second's, and so on. */
  private static final class Kept {
    final int first;
    final int periods;
    final TreeMap<Integer, double[]> draftByRound = new TreeMap<>();
    double @Nullable [] solved;
    int lastInForce = Integer.MIN_VALUE;

    Kept(Plan plan) {
      first = plan.firstPeriod;
      periods = Math.min(MOST_PERIODS, plan.forecast.horizon());
    }
  }

  private final Excerpt excerpt;
  private final Negligible dust;
  private final List<Kept> kept = new ArrayList<>();
  private boolean isFull;

  /** Null while a steady state is negotiated, and for a plan that found no room. */
  private @Nullable Kept current;

  private int nextRound;

  Plans(Excerpt excerpt, Negligible dust) {
    this.excerpt = excerpt;
    this.dust = dust;
  }

  void episodeBegan(Simulation simulation) {
    // A plan that gave way to a longer one, or that ended in the warm-up, is never shown.
    if (current != null && current.lastInForce < 0) {
      kept.remove(current);
    }
    Plan plan = simulation.plan();
    current = isFull || plan == null ? null : new Kept(plan);
    if (current != null) {
      kept.add(current);
      nextRound = 0;
      roundPlayed(simulation);
    }
  }

  void roundPlayed(Simulation simulation) {
    if (simulation.setup().engine() == null && simulation.rounds() >= nextRound) {
      nextRound = Math.max(1, GROWTH_OF_ROUNDS * simulation.rounds());
      keepDraft(simulation);
    }
  }

  void solverAnswered(Problem problem, State solved) {
    if (current != null) {
      current.solved = quantities(problem, solved, current.periods);
    }
  }

  /** Notes the plan that a period has just carried out, as it then stood. */
  void periodClosed(Simulation simulation, int period) {
    if (current == null || simulation.rests()) {
      return;
    }
    current.lastInForce = period;
    if (simulation.setup().engine() == null) {
      keepDraft(simulation);
    } else if (current.solved == null && simulation.isSettled()) {
      solverAnswered(simulation.problem(), simulation.state());
    }
    makeRoom();
  }

  private void keepDraft(Simulation simulation) {
    Plan plan = simulation.plan();
    if (current != null && plan != null) {
      int periods = current.periods;
      current.draftByRound.computeIfAbsent(
          simulation.rounds(), round -> quantities(plan, simulation.state(), periods));
    }
  }

  private void makeRoom() {
    while (kept.stream().mapToLong(this::size).sum() > MOST_NUMBERS) {
      Kept richest =
          kept.stream().max(Comparator.comparingInt(one -> one.draftByRound.size())).orElseThrow();
      if (richest.draftByRound.size() > 1) {
        richest.draftByRound.pollFirstEntry();
      } else {
        kept.remove(kept.size() - 1);
        current = null;
        isFull = true;
      }
    }
  }

  private long size(Kept plan) {
    return (plan.draftByRound.size() + 1L) * plan.periods * excerpt.agents.length;
  }

  private double[] quantities(Problem plan, State state, int periods) {
    double[] quantities = new double[excerpt.agents.length * periods];
    for (int i = 0; i < excerpt.agents.length; i++) {
      int agent = excerpt.agents[i];
      for (int ahead = 0; ahead < periods; ahead++) {
        quantities[i * periods + ahead] =
            Negligible.zeroed(quantity(plan, state, agent, ahead), dust.flow(agent));
      }
    }
    return quantities;
  }

  /** A firm's throughput, what is sent to a market, or a resource's use. */
  private static double quantity(Problem plan, State state, int agent, int ahead) {
    Network network = plan.network;
    if (network.isResource(agent)) {
      return 0 - state.netSupply(plan.balanceIn(ahead, network.balance(agent)));
    }
    if (!network.isMarket(agent)) {
      return state.flow[plan.activityIn(ahead, network.activity(agent))];
    }
    double sent = 0;
    for (int link : network.incoming[agent]) {
      sent += state.flow[plan.activityIn(ahead, link)];
    }
    return sent;
  }

  List<Fields> fields() {
    return kept.stream().filter(plan -> plan.lastInForce >= 0).map(Plans::fields).toList();
  }

  private static Fields fields(Kept plan) {
    List<Fields> drafts = new ArrayList<>();
    for (Map.Entry<Integer, double[]> draft : plan.draftByRound.entrySet()) {
      drafts.add(
          new Fields()
              .put("round", draft.getKey())
              .put("quantities", new Rounded(draft.getValue(), DIGITS)));
    }
    return new Fields()
        .put("first", plan.first)
        .put("periods", plan.periods)
        .put("lastInForce", plan.lastInForce)
        .put("drafts", drafts)
        .put("solved", plan.solved == null ? null : new Rounded(plan.solved, DIGITS));
  }
}
