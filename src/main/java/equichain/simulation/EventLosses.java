package equichain.simulation;

import equichain.accounts.Owners;
import equichain.economy.Network;
import equichain.model.Internal;
import equichain.simulation.EventGroup.Share;
import equichain.simulation.Replays.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run, and then shares its harm out among its events. An event <em>overlaps</em> those
 * before it if the network has not recovered from them when it becomes known. Harm is shared only
 * within such an {@link EventGroup}, and only groups of several events are played again.
 */
@Internal
public final class EventLosses implements Observer {
  /** For each of its events, a group may play so many in sets. That makes any three exact. */
  private static final int PLAYS_AN_EVENT = 3;

  /** The larger groups may also play events on so many activities between them. */
  private static final int SPARE_ACTIVITIES = 30_000;

  /** In time an event takes plans, which cost about so many times as much. */
  private static final int COST_OF_PLANS = 20;

  private static final class Entry {
    final Event event;
    @Nullable Impact seen;
    Share share = new Share(Harm.NONE, Harm.NONE, true);

    Entry(Event event) {
      this.event = event;
    }
  }

  private final Simulation simulation;
  private final int[] ownersFirms;
  private final List<Entry> announced = new ArrayList<>();
  private final List<Entry> started = new ArrayList<>();

  /** The members of all groups, in their order. */
  private final List<Entry> felt = new ArrayList<>();

  private final List<EventGroup> groups = new ArrayList<>();
  private final ImpactWatch watch =
      new ImpactWatch((seen, number) -> started.get(number).seen = seen);
  private int nextPeriod;
  private boolean recovered = true;

  /** Starts to observe a simulation; {@code owner} is the one whose loss is shared out too. */
  public EventLosses(Simulation simulation, @Nullable String owner) {
    this.simulation = simulation;
    ownersFirms =
        owner == null ? new int[0] : Owners.firmsOf(simulation.terms().network.model, owner);
    nextPeriod = -simulation.setup().warmUp();
    simulation.observe(this);
    simulation.observe(watch);
  }

  @Override
  public void eventKnown(Event event) {
    Entry entry = new Entry(event);
    announced.add(entry);
    if (event.isFelt()) {
      if (recovered) {
        groups.add(new EventGroup(nextPeriod));
        recovered = false;
      }
      groups.get(groups.size() - 1).add(event);
      felt.add(entry);
    }
  }

  @Override
  public void eventStarted(Event event) {
    Entry entry =
        announced.stream().filter(one -> one.event.equals(event)).findFirst().orElseThrow();
    announced.remove(entry);
    started.add(entry);
  }

  @Override
  public void warmUpClosed(Simulation unused, PeriodTotals totals) {
    periodClosed(simulation, totals);
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals totals) {
    if (!groups.isEmpty()) {
      groups.get(groups.size() - 1).addHarm(totals.period(), simulation.harm(ownersFirms));
    }
    nextPeriod = totals.period() + 1;
    recovered = recovered || simulation.isAsOpened();
  }

  /** Plays what it must. Call it once, when the run has ended. Events go by start. */
  public List<Impact> impacts() {
    return impacts(simulation.setup().engine());
  }

  /** The same, played by an engine, or by the agents for null. */
  public List<Impact> impacts(@Nullable Engine engine) {
    // Firms may have prepared for events that the run did not reach.
    for (Entry entry : announced) {
      started.add(entry);
      watch.eventStarted(entry.event);
    }
    watch.flush();
    play(engine);
    int member = 0;
    for (EventGroup group : groups) {
      for (Share share : group.shares()) {
        felt.get(member++).share = share;
      }
    }
    return started.stream()
        .filter(entry -> isInCountedPeriods(entry.event) || !entry.share.harm().equals(Harm.NONE))
        .map(entry -> Objects.requireNonNull(entry.seen).with(entry.share, ownersFirms.length > 0))
        .sorted(Comparator.comparingDouble(Impact::start))
        .toList();
  }

  private boolean isInCountedPeriods(Event event) {
    return event.start() < 0 ? event.strength(0) > 0 : event.firstPeriod() <= lastPeriod();
  }

  private int lastPeriod() {
    return Objects.requireNonNullElse(simulation.period(), -1);
  }

  private void play(@Nullable Engine engine) {
    Replays replays = new Replays(simulation, engine, ownersFirms);
    replays.playOrCutShort(groups.stream().flatMap(group -> group.trialsAlone().stream()).toList());

    Network network = simulation.terms().network;
    long spare =
        SPARE_ACTIVITIES
            / ((long) network.structure.activityCount * (network.isInTime() ? COST_OF_PLANS : 1));
    long inLarger = groups.stream().mapToLong(EventGroup::size).filter(size -> size > 3).sum();
    long seed = network.model.simulation().seed();
    List<Trial> trials = new ArrayList<>();
    for (EventGroup group : groups) {
      long events =
          (long) PLAYS_AN_EVENT * group.size() + spare * group.size() / Math.max(1, inLarger);
      trials.addAll(group.trialsTogether(replays.affordableRuns(), events, seed));
    }
    replays.play(trials);
  }
}
