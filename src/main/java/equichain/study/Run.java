package equichain.study;

import equichain.accounts.Owners;
import equichain.accounts.Yardstick;
import equichain.agents.AgentRule;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.policy.OrderRule;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The main job: the agents' opening, the periods with their disruptions, and the cross-checks. The
 * same model, seed and replication always give the same numbers.
 *
 * <pre>{@code
 * RunResult result = Run.of(model).replication(3).execute();
 * }</pre>
 */
public final class Run {
  private final Model model;
  private final List<Observer> observers = new ArrayList<>();
  private long replication;
  private boolean atMeans;
  private boolean agentsCheck = true;
  private @Nullable Function<String, @Nullable AgentRule> rule;
  private @Nullable Function<String, @Nullable OrderRule> policy;
  private @Nullable Consumer<TracePoint> trace;
  private boolean mayUseThreads = true;
  private @Nullable String owner;
  private Yardstick yardstick = Yardstick.OWN;

  private Run(Model model) {
    this.model = model;
  }

  /** A run of replication 0, under the model's own settings. */
  public static Run of(Model model) {
    return new Run(model);
  }

  /** Takes the random draws of another replication, as a stress test numbers them. */
  public Run replication(long number) {
    if (number < 0) {
      throw new ModelException("replication", "counts from 0, but is " + number);
    }
    replication = number;
    return this;
  }

  /** Books every period at mean costs and demand. Disruptions are still drawn. */
  public Run atMeans() {
    atMeans = true;
    return this;
  }

  /**
   * Lets agents follow a rule of your own, made for each from its id. One that gets null keeps the
   * model's.
   */
  public Run rule(Function<String, @Nullable AgentRule> ruleOfAgent) {
    rule = ruleOfAgent;
    return this;
  }

  /**
   * Lets stores order by rules of your own, under the engine {@code policies}. The function gets a
   * store's id, {@code firm} or {@code firm/input}, and gives null to leave it the model's policy.
   * It is asked again for the baseline and for replays, on any thread, and must give a new rule
   * each time.
   */
  public Run policy(Function<String, @Nullable OrderRule> ruleOfStore) {
    if (!model.ordersByPolicies()) {
      throw new ModelException(
          "simulation.engine", "must be policies for stores to order by a rule of your own");
    }
    policy = ruleOfStore;
    return this;
  }

  /** Also shares one owner's loss out among the events. A firm with no owner is its own. */
  public Run owner(String name) {
    Owners.firmsOf(model, name);
    owner = name;
    return this;
  }

  @Internal
  public Run measureBy(Yardstick prices) {
    yardstick = prices;
    return this;
  }

  /** If the solver plays, the agents negotiate nothing again. Its failures are still listed. */
  @Internal
  public Run withoutAgentChecks() {
    agentsCheck = false;
    return this;
  }

  /** Hands on each period as it closes. */
  public Run onPeriod(Consumer<PeriodTotals> receiver) {
    return observe(
        new Observer() {
          @Override
          public void periodClosed(Simulation simulation, PeriodTotals totals) {
            receiver.accept(totals);
          }
        });
  }

  /** Hands on the trace of the rounds, which is thinned on long runs and large networks. */
  public Run onRound(Consumer<TracePoint> receiver) {
    trace = trace == null ? receiver : trace.andThen(receiver);
    return this;
  }

  /** Keeps even a large network to the calling thread. The numbers are the same. */
  public Run onOneThread() {
    mayUseThreads = false;
    return this;
  }

  @Internal
  public Run observe(Observer observer) {
    observers.add(observer);
    return this;
  }

  /** Runs to the end. Agents that do not settle are a result, not an exception. */
  public RunResult execute() {
    RunSetup setup =
        EquilibriumStart.handedTo(RunSetup.of(Terms.of(model), rule, mayUseThreads))
            .with(rule == null ? SolverEngine.chosenBy(model, Settings.Engine.AGENTS) : null);
    Simulation simulation =
        new Simulation(policy == null ? setup : setup.orderingBy(policy), replication);
    simulation.measureBy(yardstick);
    if (atMeans) {
      simulation.keepToMeans();
    }
    RunRecorder recorder =
        new RunRecorder(
            simulation, replication, owner, trace == null ? null : new Trace(trace), agentsCheck);
    observers.forEach(recorder::share);
    simulation.run();
    return recorder.result();
  }
}
