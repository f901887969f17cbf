package equichain.stress;

import equichain.accounts.Yardstick;
import equichain.agents.AgentRule;
import equichain.economy.Terms;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.Engine;
import equichain.simulation.EventLosses;
import equichain.simulation.Impact;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.EquilibriumStart;
import equichain.study.SolverEngine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plays one model's replications, on any number of threads at once. */
final class Replicator {
  /** A worst replication lists so many of its costliest events. */
  private static final int MOST_EVENTS = 25;

  final Model model;
  final RowLayout layout;
  final RunSetup setup;
  final List<Sales.Seller> sellers;
  final Map<String, Integer> disruptionById = new HashMap<>();

  /** The solver plays by default if any model is in time, so that all are played alike. */
  static List<Replicator> of(List<Model> models, @Nullable Function<String, AgentRule> ownRule) {
    return of(models, ownRule, 1);
  }

  /** The same for so many replications at a time. */
  static List<Replicator> of(
      List<Model> models, @Nullable Function<String, AgentRule> ownRule, int threads) {
    Settings.Engine usual =
        models.stream().anyMatch(Model::isInTime) ? Settings.Engine.SOLVER : Settings.Engine.AGENTS;
    return models.stream()
        .map(
            model ->
                new Replicator(
                    model,
                    ownRule,
                    ownRule == null ? SolverEngine.chosenBy(model, usual) : null,
                    threads))
        .toList();
  }

  Replicator(Model model, @Nullable Function<String, AgentRule> ownRule, @Nullable Engine engine) {
    this(model, ownRule, engine, 1);
  }

  private Replicator(
      Model model,
      @Nullable Function<String, AgentRule> ownRule,
      @Nullable Engine engine,
      int threads) {
    this.model = model;
    Terms normal = Terms.of(model);
    setup =
        EquilibriumStart.handedTo(RunSetup.of(normal, ownRule, false))
            .with(engine)
            .sharedBy(threads)
            .openedOnce();
    layout = new RowLayout(normal.network, bySolver());
    sellers = Sales.Seller.all(normal.network, layout);
    layout.disruptions.forEach(id -> disruptionById.put(id, disruptionById.size()));
  }

  private boolean bySolver() {
    return setup.engineName() == Settings.Engine.SOLVER;
  }

  /** The size of all firms' trade over a run, against which sums of money are dust or not. */
  double turnover() {
    return setup.periods()
        * IntStream.range(0, model.firms().size()).mapToDouble(setup.scales()::moneyOf).sum();
  }

  /** Throws now what would otherwise fail every replication, such as a plan that is too large. */
  void requirePlayable() {
    if (model.isInTime()) {
      new Simulation(setup, 0).finish();
    }
  }

  /**
   * If the solver plays, the check is that the agents play the replication too. The simulation is
   * handed to {@code before} unstarted, and to {@code after} once it has ended.
   */
  Played play(
      int number,
      boolean checked,
      Yardstick yardstick,
      Consumer<Simulation> before,
      Consumer<Simulation> after) {
    Played played = play(setup, number, checked && !bySolver(), yardstick, before, after);
    if (!checked || !bySolver() || !played.row().course().status().isComplete()) {
      return played;
    }
    Played byAgents = play(setup.with(null), number, true, yardstick, unused -> {}, unused -> {});
    return new Played(new SecondOpinion(this, played.row(), byAgents.row()).row(), played.series());
  }

  private Played play(
      RunSetup players,
      int number,
      boolean checked,
      Yardstick yardstick,
      Consumer<Simulation> before,
      Consumer<Simulation> after) {
    ReplicationRecorder recorder = new ReplicationRecorder(this, number, checked);
    try {
      Simulation simulation = new Simulation(players, number);
      simulation.measureBy(yardstick);
      simulation.observe(recorder);
      before.accept(simulation);
      simulation.run();
      after.accept(simulation);
      return recorder.result(simulation);
    } catch (RuntimeException failure) {
      // One bad replication must not cost the thousands beside it. It is counted and shown.
      return recorder.failed(failure);
    }
  }

  /** Plays a replication again, to learn its events' losses and to check all of its episodes. */
  Alternative.Worst examine(Replication row, Yardstick yardstick, @Nullable String owner) {
    boolean checked = row.course().checks().made() > 0;
    AtomicReference<EventLosses> losses = new AtomicReference<>();
    List<Impact> impacts = new ArrayList<>();
    Played played =
        play(
            row.number(),
            !checked,
            yardstick,
            simulation -> losses.set(new EventLosses(simulation, owner)),
            ended -> impacts.addAll(Objects.requireNonNull(losses.get()).impacts()));
    return new Alternative.Worst(
        checked && played.row().course().status().isComplete() ? row : played.row(),
        impacts.stream()
            .sorted(Comparator.comparingDouble(impact -> -impact.leadingLoss()))
            .limit(MOST_EVENTS)
            .sorted(Comparator.comparingDouble(Impact::start).thenComparing(Impact::id))
            .toList());
  }
}
