package equichain.design;

import equichain.design.DesignSearch.Candidate;
import equichain.design.Sourcing.Source;
import equichain.economy.Factors;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns where capacity holds back a design that sells a market's whole Cournot quantity or none,
 * where a real firm, like the agents, would sell what it can.
 */
final class UnservedMarkets {
  private static final Rules SINGLE_PATHS = new Rules(EnumSet.noneOf(Policy.class), 1, false);

  private UnservedMarkets() {}

  static void explain(
      OwnerNetwork network, Candidate chosen, @Nullable Candidate nominal, Notes notes) {
    Facilities facilities = network.facilities();
    notes.addFor(
        chosen.plan().stream().flatMap(choices -> tooSmall(facilities, choices)),
        "A path carries a market's whole Cournot quantity, a share of it on the grid, or none, and"
            + " in some scenario these have too little capacity for the whole");
    notes.addFor(
        unservedBesideWorkingPath(facilities, chosen),
        "In some scenarios the chosen design leaves these markets unserved though a path works,"
            + " where agents would sell what capacity allows");
    notes.addFor(
        tooDear(network, chosen),
        "The owner sells its whole Cournot quantity or nothing. Capacity is so dear that reserving less, which --quantities flexible allows, may earn more in");
    if (nominal != null) {
      notes.addFor(
          unservedBesideWorkingPath(facilities, nominal),
          "The design that ignores disruptions would fare better if it could sell less than the"
              + " Cournot quantity in");
    }
  }

  /** The markets where the last units over a used path, or over any if none is used, do not pay. */
  private static Stream<String> tooDear(OwnerNetwork network, Candidate chosen) {
    List<Choices> plan = chosen.plan();
    List<SupplyPath> used = chosen.commitments().paths();
    return network.paths().stream()
        .filter(
            path ->
                used.contains(path) || used.stream().noneMatch(p -> p.market() == path.market()))
        .filter(path -> paysOnlyInPart(network.facilities(), plan, path))
        .map(path -> network.facilities().model().markets().get(path.market()).id());
  }

  /** Whether a path's first unit earns its capacity cost, and its last one does not. */
  private static boolean paysOnlyInPart(
      Facilities facilities, List<Choices> plan, SupplyPath path) {
    double capacityCost = path.stream().mapToDouble(i -> facilities.get(i).capacityCost()).sum();
    double first = 0;
    double last = 0;
    for (Choices choices : plan) {
      CournotMarket market = choices.situation().market(path.market());
      for (Sourcing whole :
          choices
              .situation()
              .sourcings(
                  path.market(), SINGLE_PATHS, s -> !s.fromStock() && s.path().equals(path))) {
        double firstMargin = market.withoutOwner().price() - whole.netUnitCost();
        double lastMargin = whole.price() - whole.netUnitCost();
        first += choices.probability() * firstMargin;
        // Each unit lowers the price of all the others too, so the margin falls twice as fast.
        last += choices.probability() * (2 * lastMargin - firstMargin);
      }
    }
    return first > capacityCost && last < capacityCost;
  }

  private static Stream<String> tooSmall(Facilities facilities, Choices choices) {
    Factors factors = choices.situation().factors();
    return forgone(choices, source -> true).stream()
        .flatMap(sourcing -> sourcing.loads().entrySet().stream())
        .filter(
            load ->
                load.getValue()
                    > factors.capacityOf(
                        facilities.object(load.getKey()), facilities.get(load.getKey()).capacity()))
        .map(load -> facilities.get(load.getKey()).id());
  }

  private static Stream<String> unservedBesideWorkingPath(Facilities facilities, Candidate design) {
    return design.plan().stream()
        .flatMap(
            choices ->
                forgone(choices, source -> design.commitments().offers(source, SINGLE_PATHS))
                    .stream()
                    .map(sourcing -> sourcing.shares().get(0).path().market())
                    .filter(market -> choices.byMarket().get(market).shares().isEmpty()))
        .sorted()
        .map(market -> facilities.model().markets().get(market).id());
  }

  /** The single paths that would give a market a higher margin than these choices do. */
  private static List<Sourcing> forgone(Choices choices, Predicate<Source> usable) {
    List<Sourcing> forgone = new ArrayList<>();
    for (int market = 0;
        choices.probability() > 0 && market < choices.byMarket().size();
        market++) {
      double margin = choices.byMarket().get(market).margin();
      choices.situation().sourcings(market, SINGLE_PATHS, usable).stream()
          .filter(sourcing -> sourcing.margin() > margin)
          .forEach(forgone::add);
    }
    return forgone;
  }
}
