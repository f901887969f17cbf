package equichain.design;

import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Firm;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model split into the owner's paths and its rivals' side. A path ends with a link from one of
 * the owner's firms to a market. Other owners' firms upstream on it supply at cost.
 */
final class OwnerNetwork {
  private static final int MOST_PATHS = 100_000;

  private final Facilities facilities;
  private final Model model;
  private final String owner;
  private final BitSet ownSide;
  private final BitSet rivalSide;
  private final List<SupplyPath> paths = new ArrayList<>();
  private final int[] firstPaths;

  /** Refuses a model that the resilient design does not describe exactly. */
  OwnerNetwork(Model model, String owner) {
    this.model = model;
    this.owner = owner;
    facilities = new Facilities(model);
    firstPaths = new int[marketCount() + 1];
    BitSet ownLinks = new BitSet();
    BitSet rivalLinks = new BitSet();
    for (int market = 0; market < marketCount(); market++) {
      for (int link : facilities.linksIntoMarket(market)) {
        if (owns(facilities.seller(link))) {
          ownLinks.set(link);
          addPathsEndingWith(link, new ArrayDeque<>(), market);
        } else {
          rivalLinks.set(link);
        }
      }
      firstPaths[market + 1] = paths.size();
    }
    ownSide = facilities.withUpstream(ownLinks);
    rivalSide = facilities.withUpstream(rivalLinks);
    List<Problem> problems = problems();
    if (!problems.isEmpty()) {
      throw new ModelException(problems);
    }
  }

  Facilities facilities() {
    return facilities;
  }

  int marketCount() {
    return model.markets().size();
  }

  List<SupplyPath> paths() {
    return paths;
  }

  List<SupplyPath> pathsTo(int market) {
    return paths.subList(firstPaths[market], firstPaths[market + 1]);
  }

  /** The firms and links by which rivals reach the markets. */
  BitSet rivalSide() {
    return (BitSet) rivalSide.clone();
  }

  boolean owns(int firm) {
    return model.firms().get(firm).ownerOrSelf().equals(owner);
  }

  /** The firms with a link into a market. */
  IntStream sellers() {
    return IntStream.range(0, marketCount())
        .flatMap(market -> IntStream.of(facilities.linksIntoMarket(market)))
        .map(facilities::seller)
        .distinct();
  }

  double holdingCost(SupplyPath path) {
    return facilities.get(path.lastFirm()).holdingCost();
  }

  /** Says what was assumed, and which fields play no part. */
  void explain(Notes notes) {
    notes.addFor(
        sellers()
            .mapToObj(model.firms()::get)
            .filter(firm -> firm.conduct() != Firm.Conduct.COURNOT)
            .map(Firm::id),
        "Every seller in a design is a Cournot seller, so these price takers are too, here and in"
            + " the chosen network");
    notes.addFor(
        firmsWhere(firm -> ownSide.get(firm) && !owns(firm)),
        "These firms of other owners supply the owner at cost, and it pays their design costs");
    notes.addFor(
        IntStream.range(0, facilities.size())
            .filter(i -> !ownSide.get(i) && facilities.get(i).hasDesignCosts())
            .mapToObj(i -> facilities.get(i).id()),
        "These lie on none of the owner's paths, so their design costs play no part");
    BitSet lastFirms = new BitSet();
    paths.forEach(path -> lastFirms.set(path.lastFirm()));
    notes.addFor(
        firmsWhere(
            firm -> ownSide.get(firm) && !lastFirms.get(firm) && facilities.get(firm).holdsStock()),
        "Stock is held at a path's last firm only, so the holding cost of these plays no part");
    notes.addFor(
        ownSide.stream()
            .mapToObj(facilities::get)
            .filter(facility -> facility.plannedCost() != facility.meanCost())
            .map(Facility::id),
        "The risk charges on these costs set the quantities sold, but the design maximises profit"
            + " at their means");
    List<Disruption> disruptions = model.disruptions();
    if (disruptions != null
        && disruptions.stream().anyMatch(each -> !(each instanceof Disruption.ScenarioDraws))) {
      notes.add(
          "Scripted and random disruptions play no part in the design, which weighs scenarios or"
              + " failure probabilities only. The chosen network keeps them.");
    }
    if (!model.hasScenarios()) {
      notes.add("The model has no scenario or failure probability, so nothing can be disrupted.");
    }
  }

  private Stream<String> firmsWhere(IntPredicate holds) {
    return facilities.firmIds(IntStream.range(0, facilities.firmCount()).filter(holds)).stream();
  }

  private void addPathsEndingWith(int link, Deque<Integer> downstream, int market) {
    int firm = facilities.seller(link);
    downstream.addFirst(link);
    downstream.addFirst(firm);
    if (facilities.linksIntoFirm(firm).length == 0) {
      if (paths.size() == MOST_PATHS) {
        throw new ModelException(
            "links",
            "the owner has over "
                + MOST_PATHS
                + " paths to its markets, too many to design over; remove candidate firms or links");
      }
      paths.add(new SupplyPath(paths.size(), market, List.copyOf(downstream)));
    }
    for (int upstream : facilities.linksIntoFirm(firm)) {
      addPathsEndingWith(upstream, downstream, market);
    }
    downstream.removeFirst();
    downstream.removeFirst();
  }

  private List<Problem> problems() {
    List<Problem> problems = new ArrayList<>();
    if (paths.isEmpty()) {
      problems.add(
          new Problem(
              "design.owner",
              "no firm of \""
                  + owner
                  + "\" has a link to a market; give its retailers that owner, or name another"));
    }
    for (Market market : model.markets()) {
      if (!hasLinearDemand(market)) {
        problems.add(
            new Problem(
                "markets." + market.id() + ".demand",
                "a resilient design needs inverse-linear demand, or linear demand with no cross"
                    + " terms; use one of these"));
      }
    }
    for (Firm firm : model.firms()) {
      if (firm.stock() != null) {
        problems.add(
            new Problem(
                "firms." + firm.id() + ".stock",
                "a resilient design places all stock itself; remove this, and give"
                    + " design.holdingCost to the owner's firms that may hold some"));
      }
    }
    for (int i : rivalSide.stream().toArray()) {
      Facility facility = facilities.get(i);
      if (facilities.isFirm(i) && owns(i)) {
        problems.add(
            new Problem(
                facility.place(),
                "this firm of the owner supplies a rival, and a design has no price for that;"
                    + " remove the link, or give the firms that it supplies the same owner"));
      } else if (ownSide.get(i) && (facility.hasCapacityLimit() || facility.hasDesignCosts())) {
        problems.add(
            new Problem(
                facility.place(),
                "the owner shares this with a rival, so it can have no capacity or design costs;"
                    + " remove them, or give each side a copy of its own"));
      }
    }
    return problems;
  }

  private static boolean hasLinearDemand(Market market) {
    return market.demand() instanceof Demand.InverseLinear
        || (market.demand() instanceof Demand.Linear linear && linear.cross().isEmpty());
  }
}
