package equichain.protect;

import equichain.model.Model;
import equichain.model.Remedy;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.stress.Alternative;
import equichain.stress.Replication;
import equichain.stress.Samples;
import equichain.stress.Stress;
import equichain.stress.StressResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Plays sets of remedies as the alternatives of stress tests. The model with no remedy leads each
 * test, so that all are measured at its prices.
 */
final class SetTrials {
  /** Bounds the memory of one test, which holds a row for each model and replication. */
  private static final int MOST_AT_ONCE = 32;

  /** In place of the replications between cross-checks, for a test that makes none. */
  private static final int UNCHECKED = 0;

  /** Faults and warnings beyond so many would only repeat the first ones. */
  private static final int MOST_FINDINGS = 10;

  private final Candidates candidates;
  private final Request request;
  final Set<String> faults = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();

  /** Progress is counted in runs, with a set as all its replications. */
  private long setsDone;

  private long setsExpected;

  SetTrials(Candidates candidates, Request request) {
    this.candidates = candidates;
    this.request = request;
  }

  /** One stress test, and the comparison of its last model with its first. */
  record Checked(StressResult stress, Comparison comparison) {}

  void expectMore(int sets) {
    setsExpected = setsDone + sets;
  }

  /** In the order of the sets. Those that make the same model are played once. */
  List<Comparison> compare(List<List<Integer>> sets, long seed) {
    setsExpected = Math.max(setsExpected, setsDone + sets.size());
    Model base = candidates.playable(List.of(), seed);
    List<Comparison> all = new ArrayList<>();
    for (int first = 0; first < sets.size(); first += MOST_AT_ONCE) {
      List<List<Integer>> group = sets.subList(first, Math.min(sets.size(), first + MOST_AT_ONCE));
      List<Model> own = group.stream().map(set -> candidates.playable(set, seed)).toList();
      Map<Model, List<Integer>> distinct = new LinkedHashMap<>(Map.of(base, List.of()));
      for (int i = 0; i < own.size(); i++) {
        distinct.putIfAbsent(own.get(i), group.get(i));
      }
      List<Model> models = List.copyOf(distinct.keySet());
      StressResult played = play(distinct, UNCHECKED, group.size());
      own.forEach(model -> all.add(comparison(played, models.indexOf(model))));
    }
    return all;
  }

  /** With the stress test's cross-checks. */
  Checked check(List<Integer> set, long seed) {
    Map<Model, List<Integer>> models = new LinkedHashMap<>();
    models.put(candidates.playable(List.of(), seed), List.of());
    models.putIfAbsent(candidates.playable(set, seed), set);
    StressResult played = play(models, request.checkEvery(), 2);
    return new Checked(played, comparison(played, models.size() - 1));
  }

  private Comparison comparison(StressResult played, int place) {
    Alternative first = played.first();
    Alternative other = played.alternatives().get(place);
    return new Comparison(
        Runs.of(first, request.owner()),
        Runs.of(other, request.owner()),
        Samples.vary(first.model()) || Samples.vary(other.model()),
        candidates.engine == Settings.Engine.SOLVER
            ? Tolerance.SOLVER_DUST
            : first.model().simulation().tolerance());
  }

  private StressResult play(Map<Model, List<Integer>> sets, int checkEvery, int weight) {
    List<Model> models = List.copyOf(sets.keySet());
    int each = request.replications();
    long total = Math.max(setsExpected, setsDone + weight) * each;
    Stress stress =
        Stress.of(models.get(0))
            .replications(models.stream().anyMatch(Samples::vary) ? each : 1)
            .threads(request.threads())
            .withoutSurvival()
            .onProgress(
                (done, steps) ->
                    request
                        .progress()
                        .accept(setsDone * each + done * weight * each / steps, total));
    models.stream().skip(1).forEach(stress::against);
    if (checkEvery == UNCHECKED) {
      stress.worst(0).unchecked();
    } else {
      stress.worst(1).checkEvery(checkEvery);
    }
    if (request.onSpark()) {
      stress.onSpark();
    }
    if (request.journals() != null) {
      request.journals().keep(stress, models, checkEvery);
    }
    StressResult played = stress.execute();
    setsDone += weight;
    for (int i = 0; i < models.size(); i++) {
      noteTrouble(played.alternatives().get(i), Objects.requireNonNull(sets.get(models.get(i))));
    }
    return played;
  }

  /** Agents who do not settle are a finding. Anything else that went wrong is a fault. */
  private void noteTrouble(Alternative played, List<Integer> set) {
    for (Replication row : played.troubled()) {
      Replication.Course course = row.course();
      boolean broke = !course.status().isComplete() || course.failure() != null;
      boolean disagrees = course.checks().mismatch() + course.checks().unchecked() > 0;
      boolean bySolver = played.engine() == Settings.Engine.SOLVER;
      Set<String> findings =
          broke || disagrees || bySolver || !course.openingSettled() ? faults : warnings;
      String what =
          broke
              ? "broke off (" + Objects.requireNonNullElse(course.failure(), "it diverged") + ")"
              : disagrees
                  ? "failed the cross-check between the agents and the solver"
                  : bySolver
                      ? "has a point at which the solver found no equilibrium"
                      : "has agents who did not settle";
      if (findings.size() < MOST_FINDINGS) {
        findings.add(
            "with "
                + name(set)
                + ", replication "
                + row.number()
                + " of seed "
                + played.model().simulation().seed()
                + " "
                + what);
      }
    }
  }

  private String name(List<Integer> set) {
    return set.isEmpty()
        ? "no remedy"
        : candidates.of(set).stream().map(Remedy::id).collect(Collectors.joining(" + "));
  }
}
