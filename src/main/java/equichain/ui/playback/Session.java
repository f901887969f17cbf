package equichain.ui.playback;

import equichain.agents.AgentRule;
import equichain.agents.Population;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.simulation.Event;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.EquilibriumStart;
import equichain.study.Preparation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model as the user has changed it, and the run of it that is on show. One thread at a time may
 * use it.
 *
 * <p>The simulation is given endless periods, so that there is always time to respond to a change.
 * Up to the model's last period, that alters no number. Changes reach it only between periods, as a
 * model's own disruptions do, so that a saved model can repeat them.
 */
@Internal
public final class Session {
  /** How far to play. All but a chosen period stop at the model's last one. */
  public enum Goal {
    ROUND,
    PERIOD,
    DISRUPTION,
    /** The end of the period last given to {@link Session#aimAt}. */
    CHOSEN_PERIOD,
    END
  }

  public final long replication;

  /** How the reserves were chosen; null if the model came with none to choose. */
  public final @Nullable Preparation preparation;

  private final Model original;
  private final @Nullable Function<String, @Nullable AgentRule> ownRule;

  /** The events of knock-outs that the simulation has been given, by object. */
  private final Map<Integer, Event> struck = new HashMap<>();

  private ManualChanges byHand;
  private Simulation simulation;
  private Recorder recorder;
  private @Nullable Terms edited;
  private int chosenPeriod;
  private boolean pending;
  private boolean responding;
  private boolean needsRestart;
  private boolean restartedForChange;

  public Session(Model model, long replication) {
    this(model, replication, null);
  }

  /** The rule is made for each agent from its id; null for the model's. */
  public Session(
      Model model, long replication, @Nullable Function<String, @Nullable AgentRule> ownRule) {
    this(model, replication, ownRule, null);
  }

  public Session(Preparation preparation, long replication) {
    this(preparation.model(), replication, null, preparation);
  }

  private Session(
      Model model,
      long replication,
      @Nullable Function<String, @Nullable AgentRule> ownRule,
      @Nullable Preparation preparation) {
    this.preparation = preparation;
    this.ownRule = ownRule;
    original = model;
    byHand = ManualChanges.nothingTo(model);
    this.replication = replication;
    simulation = simulationOf(model);
    recorder = new Recorder(simulation);
  }

  /** As in {@code run}, a model with no periods has none. */
  static int warmUpOf(Model model) {
    return model.periods() == 0 ? 0 : model.simulation().warmUp();
  }

  private Simulation simulationOf(Model model) {
    return new Simulation(
        EquilibriumStart.handedTo(RunSetup.of(Terms.of(model), ownRule, true))
            .lasting(Integer.MAX_VALUE),
        replication);
  }

  /** Makes a new simulation of the changed model, in which knock-outs keep their periods. */
  public void restart() {
    byHand = byHand.restarted();
    simulation = simulationOf(byHand.model());
    recorder = new Recorder(simulation);
    struck.clear();
    edited = null;
    pending = false;
    restartedForChange = needsRestart;
    needsRestart = false;
    responding = false;
  }

  public Simulation simulation() {
    return simulation;
  }

  public void aimAt(int period) {
    chosenPeriod = period;
  }

  /** Lets the schedule make one step, and says if that reached the goal. */
  public boolean step(Goal goal, Runnable schedule) {
    boolean knockedOut = false;
    if (!simulation.isPeriodOpen() && recorder.comingPeriod() >= 0) {
      knockedOut = deliverChanges(recorder.comingPeriod());
    }
    schedule.run();
    boolean disrupted = recorder.record() || knockedOut;
    restartedForChange &= simulation.period() == null;
    boolean closed = !simulation.isPeriodOpen();
    boolean responded = responding && closed && recorder.isNegotiationOver();
    responding &= !responded;
    int periodsLeft = byHand.model().periods() - recorder.periodsClosed();
    return switch (goal) {
          case ROUND -> true;
          case PERIOD -> closed;
          case DISRUPTION -> disrupted;
          case CHOSEN_PERIOD -> recorder.periodsClosed() > chosenPeriod;
          case END -> responded && periodsLeft < 0 && !awaitsKnockOut();
        }
        || (closed && periodsLeft == 0 && goal != Goal.CHOSEN_PERIOD)
        || simulation.isFinished();
  }

  private boolean awaitsKnockOut() {
    return byHand.knockOuts().stream()
        .anyMatch(out -> Double.isFinite(out.end()) && out.end() >= nextPeriod());
  }

  /** Gives the simulation what acts from a period on, and says if a knock-out begins. */
  private boolean deliverChanges(int period) {
    if (edited != null) {
      simulation.edit(edited);
      edited = null;
    }
    responding |= pending;
    pending = false;
    boolean begins = false;
    for (KnockOut knockOut : byHand.knockOuts()) {
      Event ended = knockOut.end() == period ? struck.remove(knockOut.object()) : null;
      if (ended != null) {
        simulation.withdraw(ended);
        responding = true;
      }
      if (knockOut.at() == period) {
        Event event = knockOut.event(simulation.terms().network);
        struck.put(knockOut.object(), event);
        simulation.strike(event);
        responding = true;
        begins = true;
      }
    }
    return begins;
  }

  /** The first period that a change can act in. A model cannot date one in its warm-up. */
  private int nextPeriod() {
    return Math.max(0, recorder.comingPeriod());
  }

  /**
   * Takes a model with the same firms, markets, links and resources, from the next period on. One
   * of another shape, or with other inventories or settings, waits for a {@link #restart}.
   */
  public void edit(Model model) {
    if (ownRule == null) {
      Population.requireFit(model);
    }
    Terms terms = Terms.of(model);
    boolean fits =
        haveOneShape(simulation.terms().network, terms.network)
            && model.inventories().equals(byHand.started().inventories())
            && model.simulation().equals(byHand.started().simulation());
    if (!fits) {
      requirePlayable(model);
    }
    needsRestart = !fits;
    edited = fits ? terms : null;
    String idle = IdleEdits.between(byHand.model(), model);
    byHand = byHand.with(new ManualChanges.Change(nextPeriod(), model, idle));
    pending = true;
  }

  /**
   * A new simulation refuses plans that are too large and rules that do not fit, while the old run
   * can still go on.
   */
  private void requirePlayable(Model model) {
    if (model.isInTime() || !model.simulation().equals(byHand.started().simulation())) {
      Simulation unused = simulationOf(model);
    }
  }

  public boolean needsRestart() {
    return needsRestart;
  }

  private static boolean haveOneShape(Network first, Network second) {
    Structure a = first.structure;
    Structure b = second.structure;
    return first.cycleLength() == second.cycleLength()
        && Arrays.equals(a.kind, b.kind)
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

  /**
   * Closes an object from the next period on.
   *
   * @param duration null for good
   * @throws ModelException if a plan for so long a closure would be too large
   */
  public void knockOut(int object, @Nullable Integer duration) {
    ManualChanges changed =
        byHand
            .broughtBack(object, nextPeriod())
            .with(new KnockOut(object, nextPeriod(), duration, null));
    if (duration != null) {
      requirePlayable(new SavedRun(changed, simulation.terms().network, 0).fromTheStart());
    }
    byHand = changed;
    pending = true;
  }

  public void bringBack(int object) {
    byHand = byHand.broughtBack(object, nextPeriod());
    pending = true;
  }

  /** What has been played under the changes cannot be undone, so this waits for a restart. */
  public void undoChanges() {
    needsRestart = !byHand.equals(ManualChanges.nothingTo(original));
    byHand = ManualChanges.nothingTo(original);
  }

  public Snapshot snapshot() {
    return recorder.snapshot(byHand, nextPeriod(), pending, restartedForChange);
  }
}
