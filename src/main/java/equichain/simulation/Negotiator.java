package equichain.simulation;

import equichain.agents.Population;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Plan;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens a run's negotiations, among the agents or with an engine that stands in for them. */
final class Negotiator {
  private final RunSetup setup;
  private final RandomStreams streams;

  /** Those who trade one period at a time; null with an engine. */
  private final @Nullable Population agents;

  private @Nullable Negotiation lastSteady;
  private @Nullable State opening;

  Negotiator(RunSetup setup, RandomStreams streams) {
    this.setup = setup;
    this.streams = streams;
    agents = setup.engine() == null ? atTheStart() : null;
  }

  private Population atTheStart() {
    State start = setup.start();
    if (start != null) {
      return Population.near(
          start, setup.normal(), setup.scales(), streams, setup.ownRule(), setup.mayUseThreads());
    }
    if (setup.normal().network.model.simulation().start() == Settings.Start.EQUILIBRIUM) {
      throw new IllegalStateException("the equilibrium to start from has not been handed in");
    }
    return population(setup.normal(), setup.scales(), null);
  }

  private Population population(Problem problem, Scales scales, @Nullable State start) {
    return new Population(problem, scales, start, streams, setup.ownRule(), setup.mayUseThreads());
  }

  boolean hasEngine() {
    return setup.engine() != null;
  }

  Population agents() {
    return Objects.requireNonNull(agents, "an engine stands in for the agents");
  }

  /** The equilibrium of one period's terms; the period is null for the opening. */
  Negotiation steady(Terms terms, @Nullable Integer period) {
    Engine engine = setup.engine();
    if (engine == null) {
      lastSteady = new Negotiation(agents(), terms, setup.scales(), period, lastSteady);
      return lastSteady;
    }
    // Always from the opening, so that the same terms give the same state whatever came before.
    Engine.Found found = engine.solve(terms, setup.scales(), opening);
    opening = opening == null ? found.state() : opening;
    return new Negotiation(found, terms, setup.scales(), period);
  }

  Negotiation plan(Plan plan, State start) {
    Engine engine = setup.engine();
    return engine == null
        ? new Negotiation(
            population(plan, plan.scales, start), plan, plan.scales, plan.firstPeriod, null)
        : new Negotiation(
            engine.solve(plan, plan.scales, start), plan, plan.scales, plan.firstPeriod);
  }
}
