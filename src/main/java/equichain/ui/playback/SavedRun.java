package equichain.ui.playback;

import equichain.economy.Network;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.results.UnitWords;
import equichain.ui.playback.Edits.Editable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns what was done by hand into a model for {@code run}. A knock-out becomes a disruption. So
 * can a new capacity, as a factor on the old one; no other number can change during a model's run.
 */
@Internal
public final class SavedRun {
  private final ManualChanges byHand;
  private final Network network;
  private final int periodsPlayed;
  private final List<Disruption.Scripted> newCapacities = new ArrayList<>();

  /** In words: the changes made during the run that a model can date, and those that it cannot. */
  public final List<String> dated = new ArrayList<>();

  public final List<String> undatable = new ArrayList<>();

  SavedRun(ManualChanges byHand, Network network, int periodsPlayed) {
    // Until a period has been played, there is nothing that a change could have come after.
    this.byHand = periodsPlayed == 0 ? byHand.restarted() : byHand;
    this.network = network;
    this.periodsPlayed = periodsPlayed;
    Model before = this.byHand.started();
    for (ManualChanges.Change change : this.byHand.changes()) {
      for (int object = 0; object < network.objectCount(); object++) {
        compare(before, change, object);
      }
      before = change.model();
    }
  }

  public static SavedRun of(Snapshot snapshot) {
    return new SavedRun(snapshot.byHand(), snapshot.now().network, snapshot.periodsPlayed());
  }

  private void compare(Model before, ManualChanges.Change change, int object) {
    if (Edits.part(before, object).equals(Edits.part(change.model(), object))) {
      return;
    }
    Map<Editable, String> old = Edits.read(before, object);
    for (Map.Entry<Editable, String> field : Edits.read(change.model(), object).entrySet()) {
      if (!field.getValue().equals(old.get(field.getKey()))) {
        boolean isDated = field.getKey() == Editable.CAPACITY && date(before, change, object);
        String when = new UnitWords(before.units()).period(change.period());
        (isDated ? dated : undatable)
            .add(field.getKey().label + " of " + network.id(object) + " (" + when + ")");
      }
    }
  }

  /** Returns whether a disruption can stand for the new capacity. */
  private boolean date(Model before, ManualChanges.Change change, int object) {
    double from = Edits.capacity(before, object);
    double to = Edits.capacity(change.model(), object);
    // A disruption releases emergency stock, and a change of the model does not.
    if (before.firms().stream().anyMatch(firm -> firm.stock() != null)
        || !Double.isFinite(to / from)
        || (Double.isInfinite(from) && to > 0)) {
      return false;
    }
    Effect effect = Effect.on(network.id(object)).withCapacity(to / from);
    newCapacities.add(new Disruption.Scripted("", List.of(effect), change.period(), null, 0));
    return true;
  }

  /** Repeats the run on show, if nothing is {@link #undatable}. */
  public Model asPlayed() {
    return withEvents(byHand.started(), newCapacities);
  }

  /** Repeats the run that a restart would give. */
  public Model fromTheStart() {
    return withEvents(byHand.model(), List.of());
  }

  private Model withEvents(Model model, List<Disruption.Scripted> capacities) {
    if (capacities.isEmpty() && byHand.knockOuts().isEmpty() && periodsPlayed <= model.periods()) {
      return model;
    }
    List<Disruption> all = new ArrayList<>(model.effectiveDisruptions());
    int periods = Math.max(model.periods(), periodsPlayed);
    for (Disruption.Scripted change : capacities) {
      String id = unusedId("new-capacity", all);
      all.add(new Disruption.Scripted(id, change.effects(), change.at(), null, 0));
      periods = Math.max(periods, (int) change.at() + 1);
    }
    for (KnockOut knockOut : byHand.knockOuts()) {
      all.add(knockOut.disruption(unusedId("knocked-out", all), network));
      periods = Math.max(periods, knockOut.at() + 1);
    }
    Settings.Builder settings =
        model.simulation().toBuilder().periods(periods).warmUp(Session.warmUpOf(model));
    return model.toBuilder().disruptions(all).simulation(settings.build()).build();
  }

  private static String unusedId(String wanted, List<Disruption> disruptions) {
    Set<String> taken = disruptions.stream().map(Disruption::id).collect(Collectors.toSet());
    String id = wanted;
    for (int copy = 2; taken.contains(id); copy++) {
      id = wanted + "-" + copy;
    }
    return id;
  }

  /** What {@code run} needs beside the file, to play as the window does. */
  public static String options(Model model, long replication) {
    boolean bySolver = Objects.equals(model.simulation().engine(), Settings.Engine.SOLVER);
    return (replication == 0 ? "" : " --replication " + replication)
        + (bySolver ? " --set simulation.engine=agents" : "");
  }
}
