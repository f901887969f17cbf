package equichain.results.run;

import static equichain.results.Summary.number;

import equichain.economy.Network;
import equichain.model.Demand;
import equichain.model.Inventory;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.OrderPolicy;
import equichain.model.Settings;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.policy.Bullwhip;
import equichain.results.ResultFolder;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** What there is to say of a run only if its stores ordered by policies. */
record PolicyWords(Model model, RunResult run) {
  private static final int MOST_STORES = 8;

  /** Sets the loss beside that of firms that plan; empty if there is no such figure. */
  String plannedLoss() {
    Double planned = run.plannedLoss();
    if (planned == null) {
      return "";
    }
    UnitWords units = new UnitWords(model.units());
    double gap = run.loss() - planned;
    String start =
        "That is with firms that carry on by their order policies. Firms that plan together would have ";
    if (Math.abs(gap) <= Tolerance.SLIGHT * Math.abs(run.loss())) {
      return start + "fared the same.";
    }
    String other = start + (planned < 0 ? "gained " : "lost ") + units.money(Math.abs(planned));
    // Each loss is measured against its own engine's baseline.
    if (gap > 0 && !mayStartElsewhere()) {
      return other
          + ", so coordination is worth at least "
          + units.money(gap)
          + " here. It can be more, as plans keep their target stocks even where less would pay.";
    }
    return other
        + ". Each figure is measured against its own undisrupted run, and the two may hold different stocks or pursue other aims than the least loss, so the gap is not only what coordination is worth.";
  }

  private boolean mayStartElsewhere() {
    return model.drawsDemandFirst()
        || ordersInBatches()
        || model.inventories().stream()
            .anyMatch(
                one -> one.policy() instanceof OrderPolicy.BaseStock rule && rule.level() != null);
  }

  private boolean ordersInBatches() {
    return model.inventories().stream()
        .map(Inventory::policy)
        .anyMatch(one -> one instanceof OrderPolicy.MinMax || (one != null && one.lot() > 0));
  }

  void bullwhip(Summary summary) {
    List<Bullwhip> measured =
        run.bullwhip().stream()
            .filter(store -> store.ratio() != null)
            .sorted(Comparator.comparingDouble(store -> -Objects.requireNonNull(store.ratio())))
            .toList();
    if (measured.isEmpty()) {
      return;
    }
    summary
        .gap()
        .say(
            "The bullwhip is the variance of a store's orders over that of the final demand that it serves"
                + (run.impacts().isEmpty() ? "." : ", in all periods, disrupted or not."));
    summary.table(
        List.of("store", "bullwhip"),
        measured,
        store ->
            List.of(
                store.firm() + (store.product() == null ? "" : ": " + store.product()),
                number(store.ratio())),
        ResultFolder.RESULT,
        MOST_STORES);
  }

  private boolean isSoldOut(Market market) {
    return market.demand() instanceof Demand.Fixed fixed
        && run.opening().market(market.id()).delivered()
            < (1 - Tolerance.WORTH_A_WORD) * fixed.quantity().mean();
  }

  private boolean closesACycleAtOnce() {
    Network network = new Network(model);
    return IntStream.range(0, network.linkCount)
        .anyMatch(
            link ->
                network.leadsBack(link) && Math.round(network.link(link).leadTime().mean()) == 0);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (run.engine() != Settings.Engine.POLICIES) {
      return warnings;
    }
    List<String> soldOut =
        model.markets().stream().filter(this::isSoldOut).map(Market::id).toList();
    if (!soldOut.isEmpty() && (model.hasRandomValues() || !run.impacts().isEmpty())) {
      warnings.add(
          "the opening leaves demand unmet in "
              + Spelling.list(soldOut)
              + ", and under policies such a market never gets more than it did then, even from full shelves");
    }
    if (run.impacts().isEmpty()) {
      return warnings;
    }
    if (closesACycleAtOnce()) {
      warnings.add(
          "goods on a link that closes a cycle take a period under policies, though it has no lead time, so the run holds more goods on their way than plans do");
    }
    if (run.plannedLoss() == null && run.service() != null) {
      warnings.add(
          "there is no plannedLoss, as the solver would take too long over this run's plans or failed on one; run it with simulation.engine=solver, or over fewer periods");
    }
    if (ordersInBatches()) {
      warnings.add(
          "some stores order in batches, and a disruption can put their orders out of step with the baseline's for good, so the loss holds chance gains and losses after the recovery; see loss in periods.csv");
    }
    return warnings;
  }
}
