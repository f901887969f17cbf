package equichain.stress;

import equichain.accounts.Yardstick;
import equichain.agents.AgentRule;
import equichain.economy.Terms;
import equichain.model.Model;
import equichain.simulation.EventLosses;
import equichain.simulation.Impact;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plays one model's replications, on any number of threads at once. */
final class Replicator {
  private static final int MOST_EVENTS = 25;

  final Model model;
  final Layout layout;
  final Simulation.Setup setup;
  final List<Sales.Seller> sellers;
  final Map<String, Integer> disruptionById = new HashMap<>();

  Replicator(Model model, @Nullable Function<String, AgentRule> ownRule) {
    this.model = model;
    Terms normal = Terms.of(model);
    layout = new Layout(normal.network);
    setup = Simulation.Setup.of(normal, ownRule, false);
    sellers = Sales.Seller.all(normal.network, layout);
    layout.disruptions.forEach(id -> disruptionById.put(id, disruptionById.size()));
  }

  /**
   * The simulation is handed to {@code before} unstarted, and to {@code after} once it has ended.
   */
  Played play(
      int number, boolean checked, Consumer<Simulation> before, Consumer<Simulation> after) {
    ReplicationRecorder recorder = new ReplicationRecorder(this, number, checked);
    try {
      Simulation simulation = new Simulation(setup, number);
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
  Alternative.Worst examine(int number, Yardstick yardstick, @Nullable String owner) {
    AtomicReference<EventLosses> losses = new AtomicReference<>();
    List<Impact> impacts = new ArrayList<>();
    Played played =
        play(
            number,
            true,
            simulation -> {
              simulation.measureBy(yardstick);
              losses.set(new EventLosses(simulation, owner));
            },
            ended -> impacts.addAll(Objects.requireNonNull(losses.get()).impacts()));
    return new Alternative.Worst(
        played.row(),
        impacts.stream()
            .sorted(Comparator.comparingDouble(impact -> -impact.leadingLoss()))
            .limit(MOST_EVENTS)
            .sorted(Comparator.comparingDouble(Impact::start).thenComparing(Impact::id))
            .toList());
  }
}
