package equichain.design;

import equichain.model.Disruption;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.Stock;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A resilient design as an ordinary model: what the owner opens, equipped, and all its rivals. */
final class ChosenNetwork {
  private ChosenNetwork() {}

  /** Null where no firm is left. */
  static @Nullable Model of(OwnerNetwork network, Commitments commitments) {
    Facilities facilities = network.facilities();
    BitSet kept = network.rivalSide();
    commitments.open().forEach(kept::set);
    if (kept.isEmpty()) {
      return null;
    }
    BitSet sellers = new BitSet();
    network.sellers().forEach(sellers::set);
    Subnetwork subnetwork = new Subnetwork(facilities, kept);
    BitSet open = new BitSet();
    commitments.open().forEach(open::set);
    Model.Builder model =
        subnetwork.model(
            firm -> {
              int number = facilities.firmNumber(firm.id());
              Firm.Builder equipped = firm.toBuilder();
              if (sellers.get(number)) {
                equipped.conduct(Firm.Conduct.COURNOT);
              }
              if (open.get(number)) {
                equipped.capacity(commitments.capacity(number));
              }
              double units = commitments.stockAt(number);
              if (units > 0) {
                equipped.stock(new Stock(units, units, facilities.get(number).holdingCost()));
              }
              return equipped.build();
            });
    if (facilities.model().disruptions() == null && subnetwork.hasScenarios()) {
      // Stock is sized for one period of a scenario, so a scenario must not last the usual 30.
      model.disruptions(List.of(new Disruption.ScenarioDraws("scenarios", 1, 0)));
    }
    return model.build();
  }
}
