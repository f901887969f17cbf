package equichain.simulation;

import equichain.accounts.Yardstick;
import equichain.agents.AgentRule;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.policy.OrderRule;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs; runs may share all of it.
 *
 * @param normal the undisrupted terms
 * @param ownRule makes each agent's rule from its id; null for the rule of the model's settings
 * @param warmUp periods before period 0, which are played and not counted
 * @param engine finds each equilibrium in the agents' place; null if they negotiate
 * @param policies null unless stores order by policies; gives a user's own rule for a store's id
 * @param runsAtOnce how many runs share the heap
 * @param premiumShare how much of each premium firms give up for their targets
 * @param start the equilibrium, if the model's start is there; otherwise null
 */
@Internal
public record RunSetup(
    Terms normal,
    Scales scales,
    int periods,
    @Nullable Function<String, AgentRule> ownRule,
    boolean mayUseThreads,
    int warmUp,
    @Nullable Engine engine,
    int runsAtOnce,
    double premiumShare,
    @Nullable State start,
    @Nullable Function<String, @Nullable OrderRule> policies) {

  /** With no warm-up, and negotiated by agents. */
  public RunSetup(
      Terms normal,
      Scales scales,
      int periods,
      @Nullable Function<String, AgentRule> ownRule,
      boolean mayUseThreads) {
    this(normal, scales, periods, ownRule, mayUseThreads, 0, null, 1, 1, null, policiesOf(normal));
  }

  private static @Nullable Function<String, @Nullable OrderRule> policiesOf(Terms normal) {
    return normal.network.model.ordersByPolicies() ? store -> null : null;
  }

  public static RunSetup of(Terms normal) {
    return of(normal, null, true);
  }

  /** With the model's own periods and warm-up. */
  public static RunSetup of(
      Terms normal, @Nullable Function<String, AgentRule> ownRule, boolean mayUseThreads) {
    Model model = normal.network.model;
    int warmUp = model.periods() == 0 ? 0 : model.simulation().warmUp();
    return new RunSetup(normal, Scales.of(normal), model.periods(), ownRule, mayUseThreads)
        .changed(copy -> copy.warmUp = warmUp);
  }

  /** The components that a copy may change. */
  private final class Copy {
    int periods = periods();
    int warmUp = warmUp();
    @Nullable Engine engine = engine();
    int runsAtOnce = runsAtOnce();
    double premiumShare = premiumShare();
    @Nullable State start = start();
    @Nullable Function<String, @Nullable OrderRule> policies = policies();
  }

  private RunSetup changed(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new RunSetup(
        normal,
        scales,
        copy.periods,
        ownRule,
        mayUseThreads,
        copy.warmUp,
        copy.engine,
        copy.runsAtOnce,
        copy.premiumShare,
        copy.start,
        copy.policies);
  }

  /** This setup with another engine; null for the agents. */
  public RunSetup with(@Nullable Engine other) {
    return changed(copy -> copy.engine = other);
  }

  /** This setup for so many runs at a time. */
  public RunSetup sharedBy(int runs) {
    return changed(copy -> copy.runsAtOnce = runs);
  }

  public RunSetup withPremiumShare(double share) {
    return changed(copy -> copy.premiumShare = share);
  }

  /** This setup with the state for a start at the equilibrium, which agents cannot work out. */
  public RunSetup startingNear(@Nullable State equilibrium) {
    return changed(copy -> copy.start = equilibrium);
  }

  /** This setup under other policies, or under plans for null. */
  public RunSetup orderingBy(@Nullable Function<String, @Nullable OrderRule> others) {
    return changed(copy -> copy.policies = others);
  }

  /** This setup for another number of periods. */
  public RunSetup lasting(int length) {
    return changed(copy -> copy.periods = length);
  }

  /** Under policies, lets all runs share one opening, unless each would draw its own. */
  public RunSetup openedOnce() {
    if (policies == null || normal.network.model.playsByChance()) {
      return this;
    }
    // A cycle of seasons is negotiated as the first period begins.
    Simulation first = new Simulation(lasting(normal.network.cycleLength() > 1 ? 1 : 0), 0);
    first.run();
    return with(first.trading().knownOpening());
  }

  /** What decides the periods. Ask this, since {@link #engine} tells only who negotiates. */
  public Settings.Engine engineName() {
    if (policies != null) {
      return Settings.Engine.POLICIES;
    }
    return engine == null ? Settings.Engine.AGENTS : Settings.Engine.SOLVER;
  }

  /** Plays the opening alone, for the prices that other models are then measured at. */
  public Yardstick yardstick(long replication) {
    Simulation opening =
        new Simulation(
            new RunSetup(normal, scales, 0, ownRule, mayUseThreads)
                .with(engine)
                .startingNear(start),
            replication);
    opening.run();
    return opening.yardstick();
  }
}
