package equichain.study;

import equichain.economy.scenario.Hazard;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says where the reckoning of reserves leaves out something that a model has. */
final class ReserveCaveats {
  /** The mean number of events in force, from which on they overlap often. */
  private static final double CROWDED = 0.25;

  private ReserveCaveats() {}

  static List<String> of(ReserveGame game) {
    Model model = game.model;
    List<String> caveats = new ArrayList<>();
    if (game.countIfAll > game.hazards.size()) {
      caveats.add(
          "the reserves are for a sample of "
              + game.hazards.size()
              + " of "
              + Spelling.number(game.countIfAll)
              + " scenarios, and so are their figures; raise simulation.mostScenarios to see whether they hold");
    }
    int gap = (model.cycleLength() - 1) / Hazard.MOST_STARTS + 1;
    if (gap > 1 && game.hazards.stream().anyMatch(one -> one.duration() < gap)) {
      caveats.add(
          "holders prepare for events that start up to "
              + gap
              + " periods apart, and some are shorter than that, so a brief peak may count for too little or too much; measure the burden with a stress test");
    }
    double inForce =
        game.hazards.stream()
            .mapToDouble(one -> one.odds() * (one.duration() + one.recovery()))
            .sum();
    if (inForce > CROWDED && (model.isInTime() || !model.hasScenarios())) {
      caveats.add(
          "holders prepare for one event at a time, but "
              + String.format(Locale.ROOT, "%.2g", inForce)
              + " are in force on average, so overlaps will make the true burden differ; measure it with a stress test");
    }
    if (model.isInTime()
        && model.effectiveDisruptions().stream()
            .anyMatch(one -> one.foresight().expectedDuration() != null)) {
      caveats.add(
          "holders reckon as if each event's length were known when it begins, whatever its expectedDuration, so the true burden may be higher");
    }
    if (model.firms().stream().anyMatch(firm -> firm.conduct() != Firm.Conduct.PRICE_TAKING)) {
      caveats.add(
          "holders take each scenario's prices as given when they choose reserves, even where they sell as Cournot firms");
    }
    if (model.ordersByPolicies()) {
      caveats.add(
          "the reserves and their burden are those of firms that plan together; firms that order by policies may lose more with them");
    }
    if (model.drawsDemandFirst()) {
      caveats.add(
          "holders reserve against disruptions at the planned demand, and not against its random draws; set safety stock as an inventory's target");
    }
    return caveats;
  }
}
