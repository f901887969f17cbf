package equichain.design;

import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Risk;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A model's firms and then its links under one numbering, each with a constant unit cost. */
final class Facilities {
  private static final int MOST_PROBLEMS = 20;

  private final Network network;
  private final List<Facility> facilities = new ArrayList<>();
  private final int[][] incoming;

  /** Refuses a model whose costs are not linear, or that is no plain network of one product. */
  Facilities(Model model) {
    network = new Network(model);
    List<Problem> problems = Undesignable.in(network);
    for (Firm firm : model.firms()) {
      facilities.add(facilityOf(firm, problems));
    }
    for (Link link : model.links()) {
      facilities.add(facilityOf(link, network.firm(seller(size())).risk(), problems));
    }
    if (!problems.isEmpty()) {
      throw new ModelException(problems.stream().limit(MOST_PROBLEMS).toList());
    }
    incoming =
        Arrays.stream(network.incoming)
            .map(links -> IntStream.of(links).map(link -> firmCount() + link).toArray())
            .toArray(int[][]::new);
  }

  Model model() {
    return network.model;
  }

  int size() {
    return facilities.size();
  }

  int firmCount() {
    return network.firmCount;
  }

  boolean isFirm(int facility) {
    return facility < firmCount();
  }

  Facility get(int facility) {
    return facilities.get(facility);
  }

  int firmNumber(String id) {
    return network.agent(id);
  }

  /** A facility's number in the network, by which {@link Factors} know it. */
  int object(int facility) {
    return isFirm(facility) ? facility : facility + network.marketCount;
  }

  Factors factorsIn(Scenario scenario) {
    return Factors.of(network, scenario.effects());
  }

  /** The firm that a link leaves. */
  int seller(int link) {
    return network.seller[link - firmCount()];
  }

  int[] linksIntoFirm(int firm) {
    return incoming[firm];
  }

  int[] linksIntoMarket(int market) {
    return incoming[firmCount() + market];
  }

  /** The firms, each after all that supply it. */
  int[] upstreamFirst() {
    return network.upstreamFirst;
  }

  /** These links and all that lies upstream of them. */
  BitSet withUpstream(BitSet links) {
    BitSet reached = (BitSet) links.clone();
    links.stream().forEach(link -> reached.set(seller(link)));
    for (int rank = firmCount() - 1; rank >= 0; rank--) {
      int firm = network.upstreamFirst[rank];
      if (reached.get(firm)) {
        for (int link : incoming[firm]) {
          reached.set(link);
          reached.set(seller(link));
        }
      }
    }
    return reached;
  }

  /** The ids of the firms among these facilities. */
  List<String> firmIds(IntStream among) {
    return among.filter(this::isFirm).mapToObj(firm -> get(firm).id()).toList();
  }

  /** The ids of the links among these facilities. */
  List<String> linkIds(IntStream among) {
    return among.filter(facility -> !isFirm(facility)).mapToObj(link -> get(link).id()).toList();
  }

  private static Facility facilityOf(Firm firm, List<Problem> problems) {
    String place = "firms." + firm.id();
    double certain = certainUnitCost(place, firm.cost(), firm.risk(), problems);
    return new Facility(
        firm.id(),
        place,
        firm.tags(),
        firm.capacity(),
        certain + firm.risk().plannedValue(firm.cost().linear()),
        certain + firm.cost().linear().mean(),
        firm.design());
  }

  private static Facility facilityOf(Link link, Risk risk, List<Problem> problems) {
    String id = link.id();
    String place = "links." + id;
    if (link.buyerCost().slope() != 0) {
      problems.add(notLinear(place + ".buyerCost.slope"));
    }
    double certain = link.buyerCost().base() + certainUnitCost(place, link.cost(), risk, problems);
    return new Facility(
        id,
        place,
        link.tags(),
        link.capacity(),
        certain + risk.plannedValue(link.cost().linear()),
        certain + link.cost().linear().mean(),
        link.design());
  }

  /** What a cost adds a unit beside its linear term: a power term with exponent 1. */
  private static double certainUnitCost(
      String place, Cost cost, Risk risk, List<Problem> problems) {
    if (cost.quadratic() != 0) {
      problems.add(notLinear(place + ".cost.quadratic"));
    }
    if (cost.rivals().values().stream().anyMatch(weight -> weight != 0)) {
      problems.add(notLinear(place + ".cost.rivals"));
    }
    if (risk.quadraticCharge(cost.linear()) != 0) {
      problems.add(
          new Problem(
              place + ".cost.linear",
              "a design needs linear costs, and its payer's mean-variance attitude makes this"
                  + " random one quadratic; use the attitude neutral, cvar or worst-case"));
    }
    Cost.Power power = cost.power();
    if (power == null || power.coefficient() == 0) {
      return 0;
    }
    if (power.exponent() != 1) {
      problems.add(notLinear(place + ".cost.power"));
    }
    return power.coefficient();
  }

  private static Problem notLinear(String place) {
    return new Problem(place, "a design needs linear costs; remove this term");
  }
}
