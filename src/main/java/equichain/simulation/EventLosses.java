package equichain.simulation;

import equichain.accounts.Owners;
import equichain.model.Internal;
import equichain.model.Tolerance;
import equichain.simulation.Replays.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run, and then shares its harm out among its events, in proportion to what each does
 * alone. Events <em>overlap</em> unless the network is as it opened between them. Only those that
 * overlap are played again. Where none of them does harm alone, their harm goes evenly to those
 * whose removal lessens it.
 */
@Internal
public final class EventLosses implements Observer {
  /** Removing each of n events in turn plays n·(n − 1), so that is rationed. */
  private static final int REMOVAL_EVENTS_FOR_EACH = 5;

  private static final int SPARE_REMOVAL_EVENTS = 2000;

  private static final List<ToDoubleFunction<Harm>> HARMS = List.of(Harm::loss, Harm::unmet);

  private static final class Entry {
    final Event event;
    @Nullable Impact seen;
    @Nullable Harm alone = Harm.NONE;

    /** Of the periods in which it was in force. */
    Harm during = Harm.NONE;

    /** Its group's harm without it, where that was needed. */
    @Nullable Trial removal;

    Entry(Event event) {
      this.event = event;
    }

    double alone(ToDoubleFunction<Harm> amount) {
      return alone == null ? 0 : amount.applyAsDouble(alone);
    }
  }

  /** Events that overlap, as positions among all entries, and their harm. */
  private static final class Group {
    final List<Integer> members = new ArrayList<>();
    Harm harm = Harm.NONE;
  }

  private final Simulation simulation;
  private final int[] ownersFirms;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> inForce = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final ImpactWatch watch =
      new ImpactWatch((seen, number) -> entries.get(number).seen = seen);
  private Harm total = Harm.NONE;
  private boolean asOpened = true;

  /** Starts to observe a simulation; {@code owner} is the one whose loss is shared out too. */
  public EventLosses(Simulation simulation, @Nullable String owner) {
    this.simulation = simulation;
    ownersFirms =
        owner == null ? new int[0] : Owners.firmsOf(simulation.terms().network.model, owner);
    simulation.observe(this);
    simulation.observe(watch);
  }

  @Override
  public void eventKnown(Event event) {
    if (asOpened && event.isFelt()) {
      groups.add(new Group());
      asOpened = false;
    }
  }

  @Override
  public void eventStarted(Event event) {
    Entry entry = new Entry(event);
    entries.add(entry);
    if (event.isFelt()) {
      groups.get(groups.size() - 1).members.add(entries.size() - 1);
      inForce.add(entry);
    }
  }

  @Override
  public void warmUpClosed(Simulation unused, PeriodTotals totals) {
    periodClosed(simulation, totals);
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals totals) {
    Harm harm = Harm.of(simulation.accounts(), totals, ownersFirms);
    total = total.plus(harm);
    if (!groups.isEmpty()) {
      Group latest = groups.get(groups.size() - 1);
      latest.harm = latest.harm.plus(harm);
    }
    inForce.removeIf(entry -> entry.event.strength(totals.period()) == 0);
    inForce.forEach(entry -> entry.during = entry.during.plus(harm));
    asOpened = asOpened || simulation.isAsOpened();
  }

  /** Plays what it must, once the run has ended. Events go by start. */
  public List<Impact> impacts() {
    return impacts(simulation.setup().engine());
  }

  /** The same, played by an engine, or by the agents for null. */
  public List<Impact> impacts(@Nullable Engine engine) {
    watch.flush();
    Replays replays = new Replays(simulation, engine, ownersFirms);
    playAlone(replays);
    playRemovals(replays);
    double[] loss = shares(Harm::loss, false);
    double[] unmet = shares(Harm::unmet, false);
    double[] profit = shares(Harm::profitChange, true);
    double[] owners = shares(Harm::ownerLoss, true);
    List<Impact> impacts = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Harm share = new Harm(loss[i], unmet[i], profit[i], owners[i]);
      boolean passedInWarmUp = entry.event.start() < 0 && entry.event.strength(0) == 0;
      if (!passedInWarmUp || !share.equals(Harm.NONE)) {
        impacts.add(
            Objects.requireNonNull(entry.seen).with(entry.alone, share, ownersFirms.length > 0));
      }
    }
    impacts.sort(Comparator.comparingDouble(Impact::start));
    return impacts;
  }

  private void playAlone(Replays replays) {
    List<Entry> overlapping = new ArrayList<>();
    for (Group group : groups) {
      if (group.members.size() == 1) {
        entries.get(group.members.get(0)).alone = group.harm;
      } else {
        group.members.forEach(member -> overlapping.add(entries.get(member)));
      }
    }
    List<Trial> trials =
        overlapping.stream().map(entry -> new Trial(List.of(entry.event))).toList();
    replays.play(trials);
    for (int i = 0; i < trials.size(); i++) {
      overlapping.get(i).alone = trials.get(i).harm();
    }
  }

  private void playRemovals(Replays replays) {
    long ration = (long) REMOVAL_EVENTS_FOR_EACH * entries.size() + SPARE_REMOVAL_EVENTS;
    List<Trial> trials = new ArrayList<>();
    for (Group group : groups) {
      long cost = (long) group.members.size() * (group.members.size() - 1);
      // Of two events, each alone is the group without the other.
      if (group.members.size() > 2
          && cost <= ration
          && HARMS.stream()
              .anyMatch(
                  harm -> harm.applyAsDouble(group.harm) > 0 && isJoint(group, harm, false))) {
        ration -= cost;
        for (int removed : group.members) {
          Trial trial =
              new Trial(
                  group.members.stream()
                      .filter(member -> member != removed)
                      .map(member -> entries.get(member).event)
                      .toList());
          entries.get(removed).removal = trial;
          trials.add(trial);
        }
      }
    }
    replays.play(trials);
  }

  private static double weight(double alone, boolean eitherSign) {
    return eitherSign ? Math.abs(alone) : Math.max(0, alone);
  }

  /** Whether none of a group's events does this harm alone. */
  private boolean isJoint(Group group, ToDoubleFunction<Harm> amount, boolean eitherSign) {
    return group.members.stream()
        .allMatch(member -> weight(entries.get(member).alone(amount), eitherSign) == 0);
  }

  /**
   * Each event gets what it does alone, and its part of what the events do beyond that together. An
   * event that helps, as a surge in demand does, keeps just its own gain.
   *
   * @param eitherSign for a profit, where a gain is as much an event's doing as a fall
   */
  private double[] shares(ToDoubleFunction<Harm> amount, boolean eitherSign) {
    double[] shares = entries.stream().mapToDouble(entry -> entry.alone(amount)).toArray();
    double[] weights = Arrays.stream(shares).map(alone -> weight(alone, eitherSign)).toArray();
    for (Group group : groups) {
      if (isJoint(group, amount, eitherSign)) {
        double together = amount.applyAsDouble(group.harm);
        double beyond = together - group.members.stream().mapToDouble(i -> shares[i]).sum();
        List<Integer> needed = needed(group, amount);
        needed.forEach(member -> shares[member] += beyond / needed.size());
      }
    }
    double rest = amount.applyAsDouble(total) - Arrays.stream(shares).sum();
    double allWeights = Arrays.stream(weights).sum();
    // With no weights, the rest is rounding, or came before any event from an unsettled opening.
    for (int i = 0; i < shares.length && allWeights > 0; i++) {
      shares[i] += rest * weights[i] / allWeights;
    }
    return shares;
  }

  /** The events whose removal lessens a harm; failing that, those in force while it was done. */
  private List<Integer> needed(Group group, ToDoubleFunction<Harm> amount) {
    double together = amount.applyAsDouble(group.harm);
    List<Integer> needed = new ArrayList<>();
    for (int member : group.members) {
      Trial removal = entries.get(member).removal;
      Harm without = removal == null ? null : removal.harm();
      if (without != null && amount.applyAsDouble(without) / together < 1 - Tolerance.DUST) {
        needed.add(member);
      }
    }
    if (needed.isEmpty()) {
      group.members.stream()
          .filter(member -> amount.applyAsDouble(entries.get(member).during) != 0)
          .forEach(needed::add);
    }
    return needed.isEmpty() ? group.members : needed;
  }
}
