package equichain.protect;

import static equichain.protect.ChangeText.add;
import static equichain.protect.ChangeText.rounded;
import static equichain.protect.ChangeText.text;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Remedy;
import equichain.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spare capacity for one firm or resource. More capacity of its own would close with it, so this is
 * a second site, which no disruption names. A copy costs as much as its original's last unit, so
 * that spreading a flow over both gains nothing.
 */
final class Standby {
  /** Of the usual throughput or use. */
  static final double SHARE = 0.5;

  /** A unit costs this share of its value more, so that the standby is idle until needed. */
  private static final double DEARER = 0.1;

  /** A copy has all of its original's fields, but for these and a few more of its own kind. */
  private static final String[] OF_THE_SITE = {
    "tags", "failureProbability", "timeToRecover", "design"
  };

  private final Model model;
  private final Outcome usual;
  private final String exposed;
  private final Set<String> taken;
  private final String id;
  private final List<String> changes = new ArrayList<>();

  private Standby(Model model, Outcome usual, String exposed) {
    this.model = model;
    this.usual = usual;
    this.exposed = exposed;
    taken =
        Stream.of(
                model.firms().stream().map(Firm::id),
                model.markets().stream().map(Market::id),
                model.links().stream().map(Link::id),
                model.resources().stream().map(Resource::id))
            .flatMap(ids -> ids)
            .collect(Collectors.toCollection(HashSet::new));
    id = freeId(exposed);
  }

  static Remedy of(Firm firm, Model model, Outcome usual) {
    Standby standby = new Standby(model, usual, firm.id());
    double capacity = rounded(SHARE * usual.firm(firm.id()).throughput());
    standby.copy(firm, standby.id, capacity);
    return standby.remedy(capacity);
  }

  /** With a copy of each firm and link that uses the resource. */
  static Remedy of(Resource resource, Model model, Outcome usual) {
    Standby standby = new Standby(model, usual, resource.id());
    double capacity = rounded(SHARE * usual.resource(resource.id()).used());
    standby.changes.add(add("resources", Resource.builder(standby.id).capacity(capacity).build()));
    Map<String, String> twins = new HashMap<>();
    for (Firm firm : model.firms()) {
      if (firm.uses().containsKey(resource.id())) {
        String twin = standby.freeId(firm.id());
        twins.put(firm.id(), twin);
        standby.copy(firm, twin, firm.capacity());
      }
    }
    for (int i = 0; i < model.links().size(); i++) {
      Link link = model.links().get(i);
      if (link.uses().containsKey(resource.id())) {
        standby.copy(i, link.from(), link.to(), DEARER, 0);
      }
      // Users that supply each other stop together, so their copies have to trade directly.
      String seller = twins.get(link.from());
      String buyer = twins.get(link.to());
      if (seller != null && buyer != null) {
        standby.copy(i, seller, buyer, 0, DEARER);
      }
    }
    return standby.remedy(capacity);
  }

  private Remedy remedy(double capacity) {
    return new Remedy("standby for " + text(capacity) + " units of " + exposed, 0, changes);
  }

  private void copy(Firm firm, String twin, double capacity) {
    Outcome.FirmOutcome now = usual.firm(firm.id());
    double risk = now.throughput() > 0 ? now.riskCharge() / now.throughput() : 0;
    double unitCost =
        lastUnit(firm.effectiveCost(buysNothing(firm)), now.throughput())
            + risk
            + DEARER * Math.abs(now.value());
    changes.add(
        add(
            "firms",
            FieldTable.of(Firm.class)
                .valuesOf(firm)
                .put("id", twin)
                .reset("site", "risk", "robust", "stock", "fixedCost")
                .reset(OF_THE_SITE)
                .make()
                .toBuilder()
                .uses(moved(firm.uses()))
                .owner(firm.ownerOrSelf())
                .cost(Cost.of(rounded(unitCost), 0))
                .capacity(capacity)
                .price(dearer(firm.price(), DEARER))
                .build()));
    for (int i = 0; i < model.links().size(); i++) {
      Link link = model.links().get(i);
      boolean sells = link.from().equals(firm.id());
      boolean buys = link.to().equals(firm.id());
      if (sells || buys) {
        copy(i, sells ? twin : link.from(), buys ? twin : link.to(), 0, sells ? DEARER : 0);
      }
    }
  }

  private void copy(int number, String from, String to, double dearer, double higherPrice) {
    Link link = model.links().get(number);
    double flow = usual.links().get(number).flow();
    double unitCost = lastUnit(link.cost(), flow);
    BuyerCost buyer = link.buyerCost();
    Link.Builder copy =
        FieldTable.of(Link.class)
            .valuesOf(link)
            .put("from", from)
            .put("to", to)
            .reset("id")
            .reset(OF_THE_SITE)
            .make()
            .toBuilder()
            .uses(moved(link.uses()))
            .price(dearer(link.price(), higherPrice))
            .cost(Cost.of(rounded(unitCost + dearer * Math.abs(unitCost)), 0))
            .buyerCost(new BuyerCost(rounded(buyer.base() + buyer.slope() * flow), 0));
    // A twin buys in the same mix as its original, but is only a standby to its own buyers.
    copy.share(to.equals(link.to()) ? null : link.share());
    if (!taken.add(copy.build().id())) {
      copy.customId(freeId(link.id()));
    }
    changes.add(add("links", copy.build()));
  }

  private boolean buysNothing(Firm firm) {
    return model.links().stream().noneMatch(link -> link.to().equals(firm.id()));
  }

  /** Buyers under contract go by the price, so that has to be higher too. */
  private static @Nullable Double dearer(@Nullable Double price, double share) {
    return price == null || share == 0 ? price : Double.valueOf(rounded(price * (1 + share)));
  }

  /** With the standby resource in place of the exposed one. */
  private Map<String, Double> moved(Map<String, Double> uses) {
    Map<String, Double> moved = new LinkedHashMap<>();
    uses.forEach((resource, units) -> moved.put(resource.equals(exposed) ? id : resource, units));
    return moved;
  }

  private double lastUnit(Cost cost, double quantity) {
    double unit = cost.linear().mean() + 2 * cost.quadratic() * quantity;
    Cost.Power power = cost.power();
    if (power != null) {
      unit +=
          power.coefficient()
              * power.exponent()
              * StrictMath.pow(Math.max(0, quantity), power.exponent() - 1);
    }
    for (Map.Entry<String, Double> rival : cost.rivals().entrySet()) {
      unit += rival.getValue() * usual.firm(rival.getKey()).throughput();
    }
    return unit;
  }

  private String freeId(String original) {
    String free = original + " standby";
    for (int number = 2; !taken.add(free); number++) {
      free = original + " standby " + number;
    }
    return free;
  }
}
