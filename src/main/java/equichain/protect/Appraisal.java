package equichain.protect;

import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Prices;
import equichain.model.Remedy;
import equichain.model.Spelling;
import equichain.stress.Alternative;
import equichain.stress.CheckCounts;
import equichain.stress.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One execution of {@link Protect}: it chooses on one seed, and values on another. */
final class Appraisal {
  private static final int MOST_ON_FRONTIER = 20;

  private final Model model;
  private final Request request;
  private final List<Proposals.Idea> ideas;
  private final Candidates candidates;
  private final SetTrials trials;
  private final long seed;
  private final Set<String> faults = new LinkedHashSet<>();
  private final Set<String> omissions = new LinkedHashSet<>();

  /** The largest sum that rounding left in any comparison. A set has to gain more than that. */
  private double dust;

  Appraisal(Model model, Request request) {
    this.model = model;
    this.request = request;
    boolean proposes = model.remedies().isEmpty();
    ideas = proposes ? new Proposals(model, request).ideas(faults, omissions) : List.of();
    candidates =
        new Candidates(
            model,
            proposes ? ideas.stream().map(Proposals.Idea::remedy).toList() : model.remedies());
    trials = new SetTrials(candidates, request);
    seed = model.simulation().seed();
  }

  /** The model's own seed is kept for the valuation, so that a stress test repeats its figures. */
  private long searchSeed() {
    return ~seed;
  }

  ProtectResult result() {
    List<List<Integer>> singles =
        IntStream.range(0, candidates.remedies.size())
            .mapToObj(List::of)
            .filter(candidates::isPossible)
            .toList();
    SetSearch search =
        new SetSearch(
            model.remedies().stream().mapToDouble(Remedy::cost).toArray(),
            Objects.requireNonNullElse(request.budget(), Double.POSITIVE_INFINITY),
            candidates::isPossible,
            this::scores);
    // For the progress bar: the search, each remedy alone, a frontier as long, and the last check.
    trials.expectMore(search.expected(request.exactUpTo()) + 2 * singles.size() + 2);
    boolean exact = search.run(request.exactUpTo());
    List<List<Integer>> frontier = thinned(search.frontier(dust));
    List<Integer> chosen = frontier.get(frontier.size() - 1);

    List<List<Integer>> others =
        Stream.concat(singles.stream(), frontier.stream())
            .distinct()
            .filter(set -> !set.equals(chosen))
            .toList();
    trials.expectMore(others.size() + 2);
    Map<List<Integer>, Valuation> values = valuations(others);
    SetTrials.Checked checked = trials.check(chosen, seed);
    Valuation best = value(chosen, requirePlayed(checked.comparison()));
    values.put(chosen, best);

    List<Valuation> alone = valued(singles, values);
    return new ProtectResult(
        model,
        candidates.periods,
        checked.stress().replications(),
        candidates.engine,
        request.objective(),
        request.budget(),
        request.level(),
        request.owner(),
        checked.comparison().lossWithout(request.level()),
        ideas.isEmpty() ? alone.stream().sorted(bestFirst()).toList() : List.of(),
        best,
        valued(frontier, values),
        proposals(values),
        Objects.requireNonNull(candidates.plain(chosen)),
        new ProtectResult.Search(searchSeed(), search.tried(), exact),
        checked.stress().alternatives().stream()
            .map(Alternative::checks)
            .reduce(CheckCounts::plus)
            .orElseThrow(),
        Stream.concat(faults.stream(), trials.faults.stream()).toList(),
        warnings(checked, singles));
  }

  private double[] scores(List<List<Integer>> sets) {
    List<Comparison> played = trials.compare(sets, searchSeed());
    double[] scores = new double[sets.size()];
    for (int i = 0; i < scores.length; i++) {
      Comparison one = played.get(i);
      dust = Math.max(dust, one.dust);
      scores[i] =
          one.isEmpty()
              ? Double.NEGATIVE_INFINITY
              : value(sets.get(i), one).benefit(request.objective()).mean();
    }
    return scores;
  }

  private Valuation value(List<Integer> set, Comparison played) {
    return played.value(candidates.of(set), candidates.periods, request.level());
  }

  /** None for a set of which every replication broke off. */
  private Map<List<Integer>, Valuation> valuations(List<List<Integer>> sets) {
    List<Comparison> played = trials.compare(sets, seed);
    Map<List<Integer>, Valuation> values = new LinkedHashMap<>();
    for (int i = 0; i < sets.size(); i++) {
      if (!played.get(i).isEmpty()) {
        values.put(sets.get(i), value(sets.get(i), played.get(i)));
      }
    }
    return values;
  }

  private Comparison requirePlayed(Comparison played) {
    if (played.isEmpty()) {
      throw new ModelException(
          "",
          "no replication ran to its end, so nothing can be valued; try run on the model first. "
              + String.join("; ", trials.faults));
    }
    return played;
  }

  private static List<Valuation> valued(
      List<List<Integer>> sets, Map<List<Integer>, Valuation> values) {
    return sets.stream().filter(values::containsKey).map(values::get).toList();
  }

  private Comparator<Valuation> bestFirst() {
    return Comparator.comparingDouble(one -> -one.benefit(request.objective()).mean());
  }

  private List<Proposal> proposals(Map<List<Integer>, Valuation> values) {
    List<Proposal> proposals = new ArrayList<>();
    for (int i = 0; i < ideas.size(); i++) {
      Valuation valuation = values.get(List.of(i));
      if (valuation != null) {
        Proposals.Idea idea = ideas.get(i);
        proposals.add(new Proposal(idea.remedy(), idea.exposure(), idea.outage(), valuation));
      }
    }
    proposals.sort(Comparator.comparing(Proposal::valuation, bestFirst()));
    return proposals;
  }

  /** Evenly, with both ends. */
  private static List<List<Integer>> thinned(List<List<Integer>> all) {
    return all.size() <= MOST_ON_FRONTIER
        ? all
        : IntStream.range(0, MOST_ON_FRONTIER)
            .mapToObj(i -> all.get(i * (all.size() - 1) / (MOST_ON_FRONTIER - 1)))
            .toList();
  }

  private List<String> warnings(SetTrials.Checked checked, List<List<Integer>> singles) {
    List<String> warnings = new ArrayList<>(trials.warnings);
    warnings.addAll(omissions);
    int replications = checked.stress().replications();
    long unusual = checked.comparison().unusualLosses();
    if (model.effectiveDisruptions().isEmpty() && !model.drawsDemandFirst()) {
      warnings.add(
          "the model has no disruptions, so a remedy has no loss to avoid; add those that you fear, with their rates");
    } else if (Samples.disruptionsVary(model) && unusual < Comparison.ENOUGH) {
      warnings.add(
          "the intervals rest on too few replications with an unusual loss ("
              + unusual
              + " of "
              + replications
              + "), so they may miss a rare disaster; raise --replications");
    }
    if (request.objective() == Objective.CVAR
        && checked.comparison().hasThinTail(request.level())) {
      warnings.add(
          "the bad tail holds fewer than "
              + Comparison.ENOUGH
              + " replications, so the choice is uncertain and its gain has no interval; raise --replications or lower --level");
    }
    if (candidates.putInTime) {
      warnings.add(
          "a remedy puts the model in time, so every set, and the model with none, is played in time, where firms plan ahead");
    }
    if (request.owner() != null
        && checked.stress().alternatives().stream()
            .anyMatch(one -> one.hasOpenPrices() && !Prices.areAllAgreed(one.model()))) {
      warnings.add(
          "goods were sold at prices that the equilibrium leaves open, so the owner's profit is one of several possible; the surplus is not affected");
    }
    long unsettled =
        checked.stress().alternatives().stream().mapToLong(one -> one.checks().unsettled()).sum();
    if (unsettled > 0) {
      warnings.add(
          "the agents did not settle in "
              + unsettled
              + " of the cross-checks, which confirm nothing");
    }
    warnings.addAll(idleChanges(singles));
    return warnings;
  }

  /** What a remedy changes to no effect would otherwise just look worthless. */
  private List<String> idleChanges(List<List<Integer>> singles) {
    List<String> warnings = new ArrayList<>();
    Model plain = Objects.requireNonNull(candidates.plain(List.of()));
    List<String> known = plain.warnings().stream().map(ModelException.Problem::place).toList();
    for (List<Integer> single : ideas.isEmpty() ? singles : List.<List<Integer>>of()) {
      String name = "the remedy " + Spelling.quote(candidates.of(single).get(0).id());
      Model changed = Objects.requireNonNull(candidates.plain(single));
      if (changed.equals(plain)) {
        warnings.add(name + " changes nothing; the model has those values already");
      }
      changed.warnings().stream()
          .filter(warning -> !known.contains(warning.place()))
          .forEach(warning -> warnings.add("with " + name + " alone, " + warning));
    }
    return warnings;
  }
}
