package equichain.stress;

import equichain.agents.AgentRule;
import equichain.economy.Scales;
import equichain.economy.Terms;
import equichain.model.Model;
import equichain.simulation.Impact;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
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
    layout = new Layout(model);
    Terms normal = Terms.of(model);
    setup = new Simulation.Setup(normal, Scales.of(normal), model.periods(), ownRule, false);
    sellers = Sales.Seller.all(normal.network, layout);
    layout.disruptions.forEach(id -> disruptionById.put(id, disruptionById.size()));
  }

  Played play(int number, boolean checked) {
    return play(number, checked, impact -> {});
  }

  private Played play(int number, boolean checked, Consumer<Impact> impacts) {
    ReplicationRecorder recorder = new ReplicationRecorder(this, number, checked, impacts);
    try {
      Simulation simulation = new Simulation(setup, number);
      simulation.observe(recorder);
      simulation.run();
      return recorder.result();
    } catch (RuntimeException failure) {
      // One bad replication must not cost the thousands beside it. It is counted and shown.
      return recorder.failed(failure);
    }
  }

  /** Plays a replication again, to learn its events and to check all of its episodes. */
  Alternative.Worst examine(int number) {
    PriorityQueue<Impact> gravest =
        new PriorityQueue<>(
            Comparator.comparingDouble(Impact::extraUnmet)
                .thenComparingDouble(impact -> -impact.profitChange()));
    Played played =
        play(
            number,
            true,
            impact -> {
              gravest.add(impact);
              if (gravest.size() > MOST_EVENTS) {
                gravest.remove();
              }
            });
    List<Impact> events = new ArrayList<>(gravest);
    events.sort(Comparator.comparingDouble(Impact::start).thenComparing(Impact::id));
    return new Alternative.Worst(played.row(), events);
  }
}
