package equichain.design;

import equichain.design.Sourcing.Share;
import java.util.List;

/** How each market is served in one scenario. */
record Choices(Situation situation, List<Sourcing> byMarket) {
  double probability() {
    return situation.scenario().probability();
  }

  double value() {
    return byMarket.stream().mapToDouble(Sourcing::value).sum();
  }

  List<Share> shares() {
    return byMarket.stream().flatMap(sourcing -> sourcing.shares().stream()).toList();
  }

  /** What each of so many facilities carries. */
  double[] loads(int facilityCount) {
    double[] loads = new double[facilityCount];
    for (Share share : shares()) {
      share.source().loads().forEach(facility -> loads[facility] += share.quantity());
    }
    return loads;
  }
}
