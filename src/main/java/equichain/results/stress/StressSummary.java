package equichain.results.stress;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;
import static equichain.results.Summary.word;

import equichain.results.Fields;
import equichain.results.LossWords;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Impact;
import equichain.stress.Alternative;
import equichain.stress.Measure;
import equichain.stress.Replication;
import equichain.stress.StressResult;
import equichain.stress.Survival;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a person what a stress test found. */
record StressSummary(StressResults results, Summary summary) {
  private static final int MOST_REPLICATIONS = 3;
  private static final int MOST_EVENTS = 3;

  void write() {
    StressFigures figures = new StressFigures(results, summary);
    StressResult stress = results.stress();
    results.words().loss(stress.first()).forEach(summary::say);
    LossWords.ofSpotPrices(stress.first().model(), results.owner()).ifPresent(summary::say);
    for (int i = 1; i < results.sources().size(); i++) {
      summary.gap().say(results.words().verdict(i));
    }
    summary
        .gap()
        .say(
            count(stress.replications(), "replication")
                + " of "
                + new UnitWords(stress.first().model().units()).periods(stress.periods())
                + ", from seed "
                + stress.seed()
                + "."
                + (Boolean.TRUE.equals(stress.precisionReached())
                    ? " The interval for service is no wider than "
                        + number(stress.precision())
                        + "."
                    : "")
                + " VaR is where "
                + Summary.tail(stress.level())
                + " of a measure begin, and CVaR is their mean.");
    for (int i = 0; i < results.sources().size(); i++) {
      Alternative found = stress.alternatives().get(i);
      if (results.sources().size() > 1) {
        summary.gap().line("== " + results.title(i));
      }
      figures.metrics(found);
      if (i == 0) {
        figures.products(found);
        figures.sellers(found);
        figures.causes(found);
      } else {
        figures.differences(found);
      }
      worst(i, found);
      survival(found);
      soundness(i, found);
    }
  }

  private void worst(int index, Alternative found) {
    if (found.worst().isEmpty()) {
      return;
    }
    summary
        .gap()
        .say(
            "The worst replications, by "
                + (results.owner() == null ? "loss" : "the loss of " + results.owner())
                + " (all "
                + found.worst().size()
                + " are in worst.csv):");
    for (Alternative.Worst worst :
        found.worst().stream().limit(index == 0 ? MOST_REPLICATIONS : 1).toList()) {
      Replication row = worst.replication();
      String gravest =
          worst.events().stream()
              .sorted(Comparator.comparingDouble(event -> -event.leadingLoss()))
              .limit(MOST_EVENTS)
              .map(StressSummary::described)
              .collect(Collectors.joining("; "));
      int others = row.course().events() - MOST_EVENTS;
      summary.say(
          "Replication "
              + row.number()
              + ", loss "
              + number(row.value(Measure.LOSS))
              + ", service "
              + percent(row.value(Measure.SERVICE))
              + ": "
              + (gravest.isEmpty() ? "no disruption" : gravest)
              + (others > 0 ? "; and " + number(others) + " more." : "."));
      command(results.replay(index, row.number()));
    }
  }

  private static String described(Impact event) {
    Double end = event.end();
    return event.id()
        + (event.detail() == null ? "" : " (" + event.detail() + ")")
        + " from "
        + number(Math.ceil(event.start()))
        + (end == null ? " on" : " to " + number(Math.ceil(end)));
  }

  private void command(@Nullable String command) {
    if (command != null) {
      summary.line("  " + command);
    }
  }

  private void survival(Alternative found) {
    if (found.survival().isEmpty()) {
      return;
    }
    List<Survival> firms =
        found.survival().stream()
            .filter(one -> one.ending() != Survival.Ending.NEVER_FALLS)
            .toList();
    String kind = found.model().resources().isEmpty() ? "firm" : "firm or resource";
    int dispensable = found.survival().size() - firms.size();
    summary
        .gap()
        .say(
            "Time to survive, until service falls below "
                + percent(results.stress().threshold())
                + " of its usual level: "
                + (dispensable < 2
                    ? (dispensable == 0 ? "no " : "one ") + kind
                    : "any one of " + count(dispensable, kind.replace("firm or", "firms or")))
                + " can be out for good.");
    if (!firms.isEmpty()) {
      summary.table(
          List.of(kind + " out", "periods", "service then"),
          firms,
          firm ->
              List.of(
                  firm.firm(),
                  switch (firm.ending()) {
                    case FALLS -> number(firm.periods());
                    case OUTLASTS_HORIZON -> "at least " + number(results.stress().periods());
                    case NEVER_FALLS, UNSETTLED -> word(firm.ending());
                  },
                  firm.service() == null
                      ? "-"
                      : StressFigures.shown(Measure.SERVICE, firm.service())),
          "survival.csv",
          StressFigures.MOST_ROWS);
    }
    if (found.model().isInTime() && !found.model().ordersByPolicies() && !firms.isEmpty()) {
      summary.say(
          "The firms know that each of these closures is for good. Where a higher price lowers demand, they stretch what is left, so service can fall while shelves are still full. The command exposure gives the longest closure that can be bridged."
              + (found.model().hasSeasons()
                  ? " These closures start in period 0, and exposure tries the other seasons too."
                  : ""));
    }
  }

  private void soundness(int index, Alternative found) {
    String statuses =
        Arrays.stream(Replication.Status.values())
            .filter(status -> found.count(status) > 0)
            .map(status -> number(found.count(status)) + " " + word(status))
            .collect(Collectors.joining(", "));
    String verdicts =
        Fields.of(found.checks()).asMap().entrySet().stream()
            .filter(verdict -> !Objects.equals(verdict.getValue(), 0L))
            .map(
                verdict ->
                    number((Long) verdict.getValue())
                        + " "
                        + verdict.getKey().replace("otherEquilibrium", "other-equilibrium"))
            .collect(Collectors.joining(", "));
    int every = results.stress().checkEvery();
    summary
        .gap()
        .say(
            "Replications: "
                + statuses
                + ". "
                + StressResults.engineInWords(found)
                + " "
                + count(found.checks().made(), "cross-check")
                + (every == 1
                    ? ", in every replication"
                    : every >= results.stress().replications()
                        ? ", in one replication"
                        : ", in one replication of every " + every)
                + (every == 1 || found.worst().isEmpty() ? "" : " and in the worst")
                + (verdicts.isEmpty() ? "." : ": " + verdicts + "."));
    if (statuses.contains("adjusting")) {
      summary.say(
          "Adjusting is no fault: with few roundsPerPeriod, agents are at times overtaken by the next change.");
    }
    for (Replication row : found.troubled().stream().limit(MOST_REPLICATIONS).toList()) {
      Replication.Course course = row.course();
      summary.say(
          "Replication "
              + row.number()
              + ": "
              + word(course.status())
              + (course.checks().mismatch() > 0 ? ", with a mismatch" : "")
              + (course.checks().unchecked() > 0 ? ", and the solver failed" : "")
              + (course.failure() == null ? "." : ", with " + course.failure()));
      command(results.replayTrouble(index, row));
    }
  }
}
