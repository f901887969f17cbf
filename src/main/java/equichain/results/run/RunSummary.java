package equichain.results.run;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;
import static equichain.results.Summary.word;

import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.results.EngineWords;
import equichain.results.LossWords;
import equichain.results.ResultFolder;
import equichain.results.Summary;
import equichain.results.state.StateTables;
import equichain.simulation.Episode;
import equichain.simulation.Impact;
import equichain.study.Check;
import equichain.study.RunResult;
import equichain.study.Starts;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a person what happened in a run. */
record RunSummary(RunResults results, Model model, RunResult run, Summary summary) {
  private static final int MOST_EVENTS = 20;
  private static final int MOST_OWNERS = 8;
  private static final int MOST_PRODUCTS = 3;

  void write(@Nullable Starts starts, boolean plansLeftOut) {
    if (run.periods() > 0) {
      service();
      bearers();
    }
    new PolicyWords(model, run).bullwhip(summary);
    if (!run.impacts().isEmpty() && !isToldInFull()) {
      events();
    }
    if (run.engine() == Settings.Engine.SOLVER) {
      summary.gap().say(solverAsEngine(plansLeftOut)).say(checks());
    } else {
      summary
          .gap()
          .say(
              EngineWords.played(run.engine())
                  + ". "
                  + checks()
                  + " Opening: "
                  + ending(run.openingEpisode())
                  + laterEpisodes());
      results.dynamicsInWords().summarize(summary);
    }
    if (run.impacts().isEmpty() && run.service() != null) {
      summary
          .gap()
          .say(
              run.openingEpisode().status() == Episode.Status.SETTLED
                  ? model.hasSeasons()
                      ? "The run stays in a cycle of "
                          + count(model.cycleLength(), "period")
                          + ". This is the steady state of its mean period, and leaves the seasons out:"
                      : "At the opening:"
                  : "When the opening stopped, at no equilibrium:");
      StateTables.summarize(run.opening(), model, summary);
    }
    if (starts != null) {
      starts(starts);
    }
  }

  /** Whether the story has said all that a table of the events would. */
  private boolean isToldInFull() {
    return results.story().hasAChapterForEachOf(run.impacts().size())
        && results.leader() == null
        && together(run.impacts()).isEmpty();
  }

  private String solverAsEngine(boolean plansLeftOut) {
    long failed =
        run.episodes().stream().filter(one -> one.status() != Episode.Status.SETTLED).count();
    long checked = run.checks().size() - failed;
    return "The engine was the solver, which decided "
        + count(run.episodes().size(), "episode")
        + (failed == 0 ? "" : " and failed in " + number(failed))
        + ". As the cross-check, the agents negotiated "
        + number(checked)
        + " of them again"
        + (checked + failed < run.episodes().size() && !plansLeftOut
            ? ": the opening, a sample and the costliest."
            : ".");
  }

  private String ending(Episode episode) {
    String rounds = count(episode.rounds(), "round");
    return "under "
        + word(model.simulation().rule())
        + (model.hasOwnPlay() ? " and the firms' own play" : "")
        + ", the agents "
        + switch (episode.status()) {
          case SETTLED ->
              "settled in "
                  + rounds
                  + (episode.rate() == null || model.isInTime()
                      ? "."
                      : ", the residual shrinking by a factor of "
                          + number(Math.round(episode.rate() * 1e4) / 1e4)
                          + " a round.");
          case CYCLE ->
              "fell into a cycle of length "
                  + episode.cycleLength()
                  + ", confirmed after "
                  + rounds
                  + ".";
          case DIVERGED -> "diverged after " + rounds + ".";
          case UNSETTLED, INTERRUPTED ->
              "had not settled after "
                  + rounds
                  + "; the residual was "
                  + number(episode.residual())
                  + ".";
        };
  }

  static Map<Check.Verdict, Long> verdicts(List<Check> checks) {
    return checks.stream()
        .collect(Collectors.groupingBy(Check::verdict, TreeMap::new, Collectors.counting()));
  }

  private String checks() {
    String verdicts =
        verdicts(run.checks()).entrySet().stream()
            .map(entry -> entry.getValue() + " " + word(entry.getKey()))
            .collect(Collectors.joining(", "));
    if (run.checks().stream().allMatch(check -> check.verdict() == Check.Verdict.MATCH)) {
      return "Cross-checks against the solver: " + verdicts + ".";
    }
    Double distance =
        run.checks().stream()
            .map(Check::distance)
            .filter(Objects::nonNull)
            .max(Double::compare)
            .orElse(null);
    double regret = run.checks().stream().mapToDouble(Check::regret).max().orElse(0);
    return "Cross-checks against the solver: "
        + verdicts
        + ". Largest distance "
        + number(distance)
        + ", largest regret "
        + number(regret)
        + ".";
  }

  private void service() {
    List<String> products =
        run.products().stream()
            .sorted(Comparator.comparingDouble(RunResult.Product::service))
            .limit(MOST_PRODUCTS)
            .map(
                one -> percent(one.service()) + usually(one.baselineService()) + " for " + one.id())
            .toList();
    summary
        .gap()
        .say(
            "Service was "
                + percent(run.service())
                + usually(run.baselineService())
                + (products.size() < 2
                    ? ""
                    : (run.products().size() > MOST_PRODUCTS
                            ? " by value, and lowest at "
                            : " by value: ")
                        + Summary.listed(products, "and"))
                + ". The firms earned "
                + number(run.profit())
                + (run.impacts().isEmpty()
                    ? ""
                    : ", against " + number(run.baselineProfit()) + " with no disruption")
                + ".");
  }

  private static String usually(@Nullable Double service) {
    return percent(service).equals(percent(1.0))
        ? ""
        : " (" + percent(service) + " with no disruption)";
  }

  private void bearers() {
    List<RunResult.Owner> touched =
        run.owners().stream()
            .filter(owner -> owner.loss() != 0)
            .sorted(Comparator.comparingDouble(owner -> -Math.abs(owner.loss())))
            .toList();
    if (!touched.isEmpty()) {
      summary.table(
          List.of("owner or firm", "by " + results.cause(), "profit"),
          touched,
          owner ->
              List.of(owner.id(), LossWords.lostOrGained(owner.loss()), number(owner.profit())),
          ResultFolder.RESULT,
          MOST_OWNERS);
    }
  }

  private String laterEpisodes() {
    List<Episode> later = run.episodes().stream().skip(1).toList();
    List<Episode> settled =
        later.stream().filter(episode -> episode.status() == Episode.Status.SETTLED).toList();
    long interrupted =
        later.stream().filter(episode -> episode.status() == Episode.Status.INTERRUPTED).count();
    if (later.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(" After changes they settled " + count(settled.size(), "time"));
    if (!settled.isEmpty()) {
      var rounds = settled.stream().mapToInt(Episode::rounds).summaryStatistics();
      text.append(
          ", in "
              + (rounds.getMin() == rounds.getMax() ? "" : rounds.getMin() + " to ")
              + count(rounds.getMax(), "round"));
    }
    text.append(
        interrupted == 0
            ? ""
            : "; "
                + count(interrupted, "time")
                + " the next change came first, as they have only "
                + count(
                    Objects.requireNonNullElse(model.simulation().roundsPerPeriod(), 0), "round")
                + " a period");
    text.append(
        later.size() == settled.size() + interrupted
            ? "."
            : "; they failed to "
                + count(later.size() - settled.size() - interrupted, "time")
                + ".");
    settled.stream()
        .map(Episode::overshoot)
        .filter(overshoot -> overshoot != null && overshoot.newPrice() > 0)
        .max(Comparator.comparingDouble(overshoot -> overshoot.amount() / overshoot.newPrice()))
        .ifPresent(
            overshoot ->
                text.append(
                    " Prices overshot their new level by at most "
                        + percent(overshoot.amount() / overshoot.newPrice())
                        + " ("
                        + overshoot.market()
                        + ")."));
    return text.toString();
  }

  private void events() {
    List<Impact> impacts = run.impacts();
    boolean forOwner = impacts.get(0).ownerLoss() != null;
    summary
        .gap()
        .say(
            count(impacts.size(), "disruption")
                + (impacts.size() == 1
                    ? "."
                    : ", the costliest first. Their losses add up; 'alone' is the loss with no other event"
                        + (run.learning() == null
                            ? "."
                            : ", but with the reserves that were then held."))
                + together(impacts)
                + estimated(impacts)
                + " Prices are those of markets, set against the opening. The time to recover is that of service.");
    summary.table(
        List.of(
            "disruption",
            "start",
            "end",
            forOwner ? "owner's loss" : "loss",
            forOwner ? "loss of all" : "alone",
            "lowest service",
            "peak price",
            "time to recover"),
        impacts.stream()
            .sorted(Comparator.comparingDouble(impact -> -impact.leadingLoss()))
            .toList(),
        impact ->
            List.of(
                impact.id() + (impact.detail() == null ? "" : ": " + impact.detail()),
                tenths(impact.start()),
                impact.end() == null ? "never" : tenths(impact.end()),
                number(impact.leadingLoss()),
                forOwner ? number(impact.loss()) : number(impact.lossAlone()),
                percent(impact.lowestService()),
                Summary.change(
                    impact.highestPrice() == null
                        ? null
                        : impact.highestPrice() / run.openingPrice() - 1),
                Objects.requireNonNullElseGet(
                    results.recoveryInWords(impact),
                    () -> tenths(Objects.requireNonNull(impact.timeToRecover())))),
        "events.csv",
        MOST_EVENTS);
    if (impacts.stream().map(results::recoveryInWords).anyMatch(RunResults.NOT_ITS_DIP::equals)) {
      summary.say(
          "'"
              + RunResults.NOT_ITS_DIP
              + "': service fell while that event lasted, but for another reason.");
    }
  }

  private String together(List<Impact> impacts) {
    double beyond =
        run.loss()
            - run.lossByChangedReserves()
            - impacts.stream()
                .map(Impact::lossAlone)
                .filter(Objects::nonNull)
                .mapToDouble(loss -> loss)
                .sum();
    return Math.abs(beyond) <= Tolerance.WORTH_A_WORD * Math.abs(run.loss())
        ? ""
        : " Together they cost "
            + number(Math.abs(beyond))
            + (beyond > 0 ? " more" : " less")
            + " than one by one, and that is shared among those that overlap.";
  }

  private static String estimated(List<Impact> impacts) {
    long estimated = impacts.stream().filter(impact -> !impact.exactShare()).count();
    return estimated == 0
        ? ""
        : " The shares of "
            + number(estimated)
            + " are estimates, as too many overlap to play every combination; see exactShare.";
  }

  private static String tenths(double time) {
    return number(Math.round(time * 10) / 10.0);
  }

  private void starts(Starts starts) {
    int found = starts.equilibria().size();
    summary
        .gap()
        .say(
            "From "
                + count(starts.count(), "random start")
                + " the agents reached "
                + found
                + (found == 1 ? " equilibrium" : " distinct equilibria")
                + (starts.unsettled() == 0 ? "." : "; " + starts.unsettled() + " did not settle."));
    summary.table(
        List.of("throughputs", "starts", "share", "check"),
        starts.equilibria(),
        reached ->
            List.of(
                throughputs(reached.outcome()),
                number(reached.starts()),
                percent(reached.share()),
                word(reached.check().verdict())),
        "equilibria.csv");
  }

  private static String throughputs(Outcome outcome) {
    double most =
        outcome.firms().stream().mapToDouble(Outcome.FirmOutcome::throughput).max().orElse(0);
    return outcome.firms().stream()
        .limit(8)
        .map(
            firm ->
                firm.id()
                    + " "
                    + number(
                        firm.throughput() < Tolerance.FINE_DUST * most ? 0 : firm.throughput()))
        .collect(Collectors.joining(", "));
  }
}
