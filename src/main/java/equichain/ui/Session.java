package equichain.ui;

import equichain.agents.Population;
import equichain.economy.Network;
import equichain.economy.Scales;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Model;
import equichain.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The model as the user has changed it, and the run of it that is on show. One thread at a time may
 * use it.
 *
 * <p>The simulation is given endless periods, so that there is always time to respond to a change.
 * Up to the model's last period, that alters no number.
 */
final class Session {
  /** How far to play. All stop at the model's last period. */
  enum Goal {
    ROUND,
    PERIOD,
    DISRUPTION,
    END
  }

  private final Model original;
  private final long replication;
  private final SortedSet<Integer> knockedOut = new TreeSet<>();
  private Model model;
  private Simulation simulation;
  private Recorder recorder;
  private boolean pending;
  private boolean responding;
  private boolean needsRestart;
  private boolean restartedForChange;

  Session(Model model, long replication) {
    Population.requireFit(model);
    original = model;
    this.model = model;
    this.replication = replication;
    simulation = newSimulation();
    recorder = new Recorder(simulation);
  }

  private Simulation newSimulation() {
    Terms normal = Terms.of(model);
    return new Simulation(
        new Simulation.Setup(normal, Scales.of(normal), Integer.MAX_VALUE, null, true),
        replication);
  }

  /** Makes a new simulation of the changed model, in which knock-outs act from period 0. */
  void restart() {
    simulation = newSimulation();
    recorder = new Recorder(simulation);
    knockedOut.forEach(object -> simulation.knockOut(object, true));
    pending = !knockedOut.isEmpty();
    restartedForChange = needsRestart;
    needsRestart = false;
    responding = false;
  }

  Simulation simulation() {
    return simulation;
  }

  /** Takes note of the step that the schedule has just made, and says if it reached the goal. */
  boolean stepped(Goal goal) {
    boolean struck = recorder.record();
    restartedForChange &= simulation.period() == null;
    if (pending && simulation.period() != null) {
      pending = false;
      responding = true;
    }
    boolean closed = !simulation.isPeriodOpen();
    boolean responded = responding && closed && recorder.isNegotiationOver();
    responding &= !responded;
    int periodsLeft = model.periods() - recorder.periodsClosed();
    return switch (goal) {
          case ROUND -> true;
          case PERIOD -> closed;
          case DISRUPTION -> struck;
          case END -> responded && periodsLeft < 0;
        }
        || (closed && periodsLeft == 0)
        || simulation.isFinished();
  }

  /**
   * Takes a model with the same firms, markets, links and resources, from the next step after the
   * opening. One of another shape needs other agents, and waits for a {@link #restart}.
   */
  void edit(Model edited) {
    Population.requireFit(edited);
    Terms terms = Terms.of(edited);
    needsRestart = !haveOneShape(simulation.terms().network, terms.network);
    if (!needsRestart) {
      simulation.edit(terms);
    }
    model = edited;
    pending = true;
  }

  boolean needsRestart() {
    return needsRestart;
  }

  private static boolean haveOneShape(Network first, Network second) {
    Structure a = first.structure;
    Structure b = second.structure;
    return Arrays.equals(a.kind, b.kind)
        && Arrays.deepEquals(columns(a), columns(b))
        && IntStream.range(0, first.resourceCount)
            .allMatch(
                r ->
                    Double.isFinite(first.resource(r).capacity())
                        == Double.isFinite(second.resource(r).capacity()));
  }

  private static Object[] columns(Structure s) {
    return new Object[] {
      s.from,
      s.to,
      s.firstEntry,
      s.entryBalance,
      s.entryUnits,
      s.sellers.groupOf,
      s.sellers.owner,
      s.rivals,
      s.crossMarkets
    };
  }

  void knockOut(int object, boolean out) {
    if (out) {
      knockedOut.add(object);
    } else {
      knockedOut.remove(object);
    }
    simulation.knockOut(object, out);
    pending = true;
  }

  void undoChanges() {
    List.copyOf(knockedOut).forEach(object -> knockOut(object, false));
    edit(original);
  }

  Snapshot snapshot() {
    return recorder.snapshot(model, Set.copyOf(knockedOut), pending, restartedForChange);
  }
}
