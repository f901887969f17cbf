package equichain.results.run;

import equichain.accounts.Money;
import equichain.model.Model;
import equichain.model.Risk;
import equichain.model.Tolerance;
import equichain.results.LossWords;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.study.Caveats;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says what a run's loss rests on, where that could change how it is read. */
final class CaveatWords {
  /** A smaller share of the loss is not worth a sentence. */
  private static final double MATERIAL = 0.005;

  private static final int MOST_FIRMS = 3;

  private final Caveats caveats;
  private final Money money;
  private final UnitWords units;

  CaveatWords(Model model, RunResult run) {
    caveats = run.caveats();
    money = run.money();
    units = new UnitWords(model.units());
  }

  private boolean matters(double amount) {
    return Math.abs(amount)
        > Math.max(
            MATERIAL * Math.abs(money.loss()), Tolerance.DUST * Math.abs(money.costs().total()));
  }

  /** Empty if prices played no part in the owner's loss. */
  String ofOwner() {
    Double byPrices = caveats.ownerLossByPrices();
    return ofOpenPrices()
        + (byPrices == null || !matters(byPrices)
            ? ""
            : " Changed prices alone "
                + (byPrices > 0 ? "cost it " : "earned it ")
                + Summary.number(Math.abs(byPrices))
                + ". Where a price is agreed, give it as the price of the link, of its seller or of the market's demand.");
  }

  private String ofOpenPrices() {
    Caveats.LossRange range = caveats.ownerLossRange();
    if (range == null || !matters(range.highest() - range.lowest())) {
      return "";
    }
    return " That is at the prices nearest to the usual ones. Some prices were open, and at others it could have "
        + inWords(range.lowest())
        + " or "
        + inWords(range.highest())
        + ".";
  }

  private static String inWords(double loss) {
    return Double.isFinite(loss)
        ? LossWords.lostOrGained(loss)
        : loss > 0 ? "lost more" : "gained more";
  }

  /** Empty if the targets made no difference. */
  String ofTargets() {
    Double cost = caveats.targetCost();
    if (cost == null || !matters(cost)) {
      return "";
    }
    return (cost > 0
            ? "Firms paid more than usual to keep their shelves at their targets."
            : "The pace of refilling matters here.")
        + " With next to no premium, the loss would be "
        + Summary.number(Math.abs(cost))
        + (cost > 0 ? " lower." : " higher.");
  }

  /** Empty unless an attitude could be taken to concern the disruptions. */
  static String ofAttitudes(Model model) {
    return model.reserves().isEmpty()
            && model.hasRandomDisruptions()
            && model.firms().stream().anyMatch(firm -> !(firm.risk() instanceof Risk.Neutral))
        ? "The firms' attitudes concern random costs, and not these disruptions. List reserves to let firms prepare."
        : "";
  }

  List<String> faults() {
    Integer since = caveats.stalledSince();
    return since == null
        ? List.of()
        : List.of(
            "from period "
                + since
                + " on, the run stayed away from its usual state although no disruption was left, so its loss grows with its length. Either a loop has lost the goods that it needs to start again, or the plans are at fault");
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Double bySolver = caveats.lossBySolver();
    if (bySolver != null && matters((bySolver - money.loss()) / 2)) {
      warnings.add(
          "some plans were equally good, and the choice among them matters: the loss is "
              + Summary.number(money.loss())
              + " by the agents' choice, and "
              + Summary.number(bySolver)
              + " by the solver's");
    }
    if (!caveats.freeStorage().isEmpty()) {
      warnings.add(
          "goods were stored for nothing, as no inventory gives them a holdingCost: "
              + caveats.freeStorage().stream()
                  .limit(MOST_FIRMS)
                  .map(
                      one ->
                          Summary.number(one.unitPeriods())
                              + " unit-"
                              + units.period().replaceFirst("s?$", "s")
                              + " at "
                              + one.firm())
                  .collect(Collectors.joining(", "))
              + (caveats.freeStorage().size() > MOST_FIRMS ? ", and more elsewhere" : "")
              + ". List an inventory there, even of 0 units, to count that cost");
    }
    if (caveats.pricesUnsettled()) {
      warnings.add(
          "some open prices could not be settled by the usual rule, so who bears the loss may depend on the engine; the loss itself does not");
    }
    if (caveats.plannedTooShort()) {
      warnings.add(
          "a plan was still strained at its end, and could be made no longer; set simulation.horizon higher to see whether the loss changes");
    }
    return warnings;
  }
}
