package equichain.protect;

import equichain.equilibrium.Solver;
import equichain.exposure.Exposure;
import equichain.exposure.ExposureResult.Entry;
import equichain.io.ModelWriter;
import equichain.io.RemediedModels;
import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Remedy;
import equichain.model.Resource;
import equichain.model.Stock;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes up inventory and spare capacity at a model's largest exposures. */
final class Proposals {
  private static final int EXPOSURES = 3;
  private static final double DUST = 1e-7;

  /** Spare capacity, as a share of the usual throughput or of a resource's capacity. */
  private static final double SPARE = 0.5;

  /** A standby's unit costs this share of its value more, so that it stays idle until needed. */
  private static final double DEARER = 0.1;

  private final Model model;
  private final Request request;
  private final Outcome usual;

  record Idea(Remedy remedy, String exposure, Proposal.Outage outage) {}

  Proposals(Model model, Request request) {
    this.model = model;
    this.request = request;
    usual = Solver.solve(model).outcome();
  }

  List<Idea> ideas(Set<String> faults) {
    RemediedModels models = new RemediedModels(model);
    List<Idea> ideas = new ArrayList<>();
    List<Entry> all = exposure(model).onProgress(request.progress()).execute().exposures();
    all.stream()
        .filter(entry -> !entry.sound())
        .forEach(
            entry ->
                faults.add(
                    "no proposal could be made for "
                        + entry.id()
                        + ", since its closure could not be played; see exposure"));
    for (Entry entry : all.stream().filter(one -> one.harm() > 0).limit(EXPOSURES).toList()) {
      for (Remedy remedy : remediesFor(entry.id(), entry.periods()).toList()) {
        Model changed = models.ifPossible(List.of(remedy));
        if (changed != null) {
          double left = exposure(changed).only(entry.id()).execute().exposures().get(0).harm();
          double avoided =
              Math.abs(entry.harm() - left) < DUST * entry.harm() ? 0 : entry.harm() - left;
          ideas.add(
              new Idea(
                  remedy, entry.id(), new Proposal.Outage(entry.periods(), entry.harm(), avoided)));
        }
      }
    }
    return ideas;
  }

  private Exposure exposure(Model of) {
    Exposure exposure = Exposure.of(of).threads(request.threads()).checks(0);
    return request.owner() == null ? exposure : exposure.owner(request.owner());
  }

  private Stream<Remedy> remediesFor(String id, double outage) {
    return Stream.concat(
        model.firms().stream()
            .filter(firm -> firm.id().equals(id) && usual.firm(id).throughput() > 0)
            .flatMap(firm -> Stream.of(inventory(firm, outage), standby(firm))),
        model.resources().stream()
            .filter(resource -> resource.id().equals(id) && Double.isFinite(resource.capacity()))
            .map(Proposals::larger));
  }

  /** Enough more of its product to last the outage. A closed firm can still sell that. */
  private Remedy inventory(Firm firm, double outage) {
    double throughput = usual.firm(firm.id()).throughput();
    double more = rounded(throughput * outage);
    String id = "hold " + text(more) + " more units at " + firm.id();
    if (!model.isInTime()) {
      Stock stock = Objects.requireNonNullElse(firm.stock(), new Stock(0, 0, 0));
      String path = "firms." + firm.id() + ".stock.";
      return Remedy.of(
          id,
          0,
          path + "units=" + text(stock.units() + more),
          path + "refillRate=" + text(Math.max(stock.refillRate(), rounded(SPARE * throughput))));
    }
    for (Inventory held : model.inventories()) {
      if (held.firm().equals(firm.id()) && held.input() == null) {
        String path = "inventories." + firm.id();
        return Remedy.of(
            id,
            0,
            held.cover() == null
                ? path + ".units=" + text(Objects.requireNonNull(held.units()) + more)
                : path + ".cover=" + text(held.cover() + outage));
      }
    }
    return Remedy.of(id, 0, add("inventories", Inventory.builder(firm.id()).units(more).build()));
  }

  /** Capacity at the firm itself would close with it, so this is a second site with its links. */
  private Remedy standby(Firm firm) {
    Outcome.FirmOutcome now = usual.firm(firm.id());
    String id = freeId(firm.id() + " standby");
    double capacity = rounded(SPARE * now.throughput());
    double unitCost =
        lastUnit(firm.cost(), now.throughput())
            + (now.riskCharge() / now.throughput())
            + DEARER * Math.abs(now.value());
    Firm twin =
        Firm.builder(id)
            .role(firm.role())
            .product(firm.product())
            .inputs(firm.inputs())
            .byproducts(firm.byproducts())
            .uses(firm.uses())
            .leadTime(firm.leadTime())
            .conduct(firm.conduct())
            .owner(firm.ownerOrSelf())
            .cost(Cost.of(rounded(unitCost), 0))
            .capacity(capacity)
            .build();
    List<String> changes = new ArrayList<>(List.of(add("firms", twin)));
    for (int i = 0; i < model.links().size(); i++) {
      Link link = model.links().get(i);
      if (link.from().equals(firm.id()) != link.to().equals(firm.id())) {
        changes.add(add("links", copy(link, usual.links().get(i).flow(), firm.id(), id)));
      }
    }
    return new Remedy("standby for " + text(capacity) + " units of " + firm.id(), 0, changes);
  }

  /** At the cost of the link's last unit, so that spreading a flow over both gains nothing. */
  private Link copy(Link link, double flow, String firm, String twin) {
    BuyerCost buyer = link.buyerCost();
    return Link.builder(
            link.from().equals(firm) ? twin : link.from(),
            link.to().equals(firm) ? twin : link.to())
        .mode(link.customId() == null ? link.mode() : link.customId())
        .product(link.product())
        .uses(link.uses())
        .leadTime(link.leadTime())
        .capacity(link.capacity())
        .tags(link.tags())
        .cost(Cost.of(rounded(lastUnit(link.cost(), flow)), 0))
        .buyerCost(new BuyerCost(rounded(buyer.base() + buyer.slope() * flow), 0))
        .build();
  }

  private double lastUnit(Cost cost, double quantity) {
    double unit = cost.linear().mean() + 2 * cost.quadratic() * quantity;
    Cost.Power power = cost.power();
    if (power != null) {
      unit +=
          power.coefficient() * power.exponent() * StrictMath.pow(quantity, power.exponent() - 1);
    }
    for (var rival : cost.rivals().entrySet()) {
      unit += rival.getValue() * usual.firm(rival.getKey()).throughput();
    }
    return unit;
  }

  private static Remedy larger(Resource resource) {
    String capacity = text(rounded((1 + SPARE) * resource.capacity()));
    return Remedy.of(
        "widen " + resource.id() + " to " + capacity,
        0,
        "resources." + resource.id() + ".capacity=" + capacity);
  }

  private String freeId(String wanted) {
    Set<String> taken =
        Stream.of(
                model.firms().stream().map(Firm::id),
                model.markets().stream().map(Market::id),
                model.resources().stream().map(Resource::id))
            .flatMap(ids -> ids)
            .collect(Collectors.toSet());
    String id = wanted;
    for (int number = 2; taken.contains(id); number++) {
      id = wanted + " " + number;
    }
    return id;
  }

  private static String add(String list, Object item) {
    return list + "+=" + ModelWriter.itemToJson(item);
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
  }

  private static String text(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }
}
