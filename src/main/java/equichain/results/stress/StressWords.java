package equichain.results.stress;

import static equichain.results.Summary.number;
import static equichain.results.stress.StressResults.metric;

import equichain.accounts.Costs;
import equichain.accounts.Money;
import equichain.results.LossWords;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.stress.Alternative;
import equichain.stress.Difference;
import equichain.stress.Measure;
import equichain.stress.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The sentences with which the summary and the report of a stress test both begin. */
record StressWords(StressResults results) {
  List<String> loss(Alternative found) {
    if (found.metrics().isEmpty()) {
      return List.of();
    }

    List<String> paragraphs = new ArrayList<>();
    String owner = results.owner();
    if (owner != null) {
      Measure.Scope scope = StressResults.scopeOf(owner, found);
      Metric profit = metric(found, Measure.profit(scope, owner));
      paragraphs.add(
          owner
              + " earned "
              + number(profit.mean())
              + " on average, and "
              + LossWords.lostOrGained(mean(found, Measure.loss(scope, owner)))
              + " by the disruptions. "
              + inTail("lowest profit")
              + "it earned "
              + number(profit.cvar())
              + ".");
    }
    Money mean =
        new Money(
            mean(found, Measure.SURPLUS),
            mean(found, Measure.BUYER_SURPLUS),
            mean(found, Measure.BASELINE_SURPLUS),
            mean(found, Measure.LOSS),
            mean(found, Measure.LOST_SALES),
            mean(found, Measure.EXTRA_COSTS),
            mean(found, Measure.BUYER_LOSS),
            mean(found, Measure.UNSETTLED_LOSS),
            0,
            Costs.NONE,
            Costs.NONE);
    Metric loss = metric(found, Measure.LOSS);
    UnitWords units = new UnitWords(found.model().units());
    String run = "a run of " + units.periods(results.stress().periods());
    if (loss.min() == 0 && loss.max() == 0) {
      Metric surplus = metric(found, Measure.SURPLUS);
      paragraphs.add(
          "No disruption caused any loss. The surplus of buyers and firms in "
              + run
              + " was "
              + number(surplus.mean())
              + " on average. "
              + inTail("lowest surplus")
              + "it was "
              + number(surplus.cvar())
              + ".");
    } else {
      paragraphs.add(
          LossWords.whole("On average, the disruptions in " + run, mean, units)
              + " "
              + LossWords.bearers(mean, found.model())
              + " "
              + inTail("highest loss")
              + "the mean loss was "
              + number(loss.cvar())
              + ".");
      paragraphs.add(LossWords.unsettled(mean));
      if (found.model().isInTime()) {
        paragraphs.add("What a late event costs after a run has ended is left out.");
      }
    }
    return paragraphs.stream().filter(paragraph -> !paragraph.isEmpty()).toList();
  }

  private String inTail(String order) {
    return "In " + Summary.tail(results.stress().level(), order) + ", ";
  }

  /** By the surplus, and not the loss, which leaves out what a remedy costs in quiet periods. */
  String verdict(int alternative) {
    Alternative found = results.stress().alternatives().get(alternative);
    String name = results.title(alternative);
    String owner = results.owner();
    Difference gain =
        found
            .differences()
            .get(
                owner == null
                    ? Measure.SURPLUS
                    : Measure.profit(StressResults.scopeOf(owner, found), owner));
    Difference loss = found.differences().get(Measure.LOSS);
    if (gain == null || loss == null) {
      return name + " cannot be compared.";
    }
    return "On the same disasters, "
        + name
        + " "
        + moved(gain, owner == null ? "the surplus" : "the profit of " + owner)
        + (gain.shareHigher() + gain.shareLower() == 0 || Objects.equals(gain.low(), gain.high())
            ? ""
            : " (95% interval of the change: "
                + number(gain.low())
                + " to "
                + number(gain.high())
                + (gain.isClear() ? ")" : ", so within chance)"))
        + ". It "
        + moved(loss, "the loss from disruptions")
        + ".";
  }

  private static String moved(Difference difference, String what) {
    return difference.shareHigher() + difference.shareLower() == 0
        ? "leaves " + what + " as it is"
        : (difference.mean() > 0 ? "raises " : "lowers ")
            + what
            + " by "
            + number(Math.abs(difference.mean()));
  }

  private static double mean(Alternative found, Measure measure) {
    return metric(found, measure).mean();
  }
}
