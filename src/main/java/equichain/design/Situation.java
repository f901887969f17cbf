package equichain.design;

import equichain.design.CournotMarket.Outcome;
import equichain.design.Sourcing.Share;
import equichain.design.Sourcing.Source;
import equichain.economy.Factors;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One scenario as the owner meets it: its markets, and the ways in which each can be served. */
final class Situation {
  private final OwnerNetwork network;
  private final Facilities facilities;
  private final Scenario scenario;
  private final Quantities quantities;
  private final Factors factors;
  private final List<CournotMarket> markets;

  Situation(OwnerNetwork network, Scenario scenario, Quantities quantities) {
    this.network = network;
    this.scenario = scenario;
    this.quantities = quantities;
    facilities = network.facilities();
    factors = facilities.factorsIn(scenario);
    markets = Rivals.markets(network, scenario, factors, quantities);
  }

  Scenario scenario() {
    return scenario;
  }

  Factors factors() {
    return factors;
  }

  CournotMarket market(int number) {
    return markets.get(number);
  }

  /** Whether the owner may sell less than its Cournot quantity. */
  boolean isFlexible() {
    return quantities == Quantities.FLEXIBLE;
  }

  /** Every market left to the rivals. */
  Choices stayingOut() {
    return new Choices(
        this, IntStream.range(0, markets.size()).mapToObj(i -> selling(i, List.of())).toList());
  }

  /** The outcome of selling these quantities, which sum to at most the Cournot quantity. */
  Sourcing selling(int market, List<Share> shares) {
    double supply = shares.stream().mapToDouble(Share::quantity).sum();
    CournotMarket cournot = markets.get(market);
    return sourcing(
        shares, shares.isEmpty() ? cournot.withoutOwner() : cournot.withOwnerSelling(supply));
  }

  /** Every split between the usable sources that sells something. */
  List<Sourcing> sourcings(int market, Rules rules, Predicate<Source> usable) {
    List<Sourcing> sourcings = new ArrayList<>();
    for (List<Source> group : splittable(market, rules, usable)) {
      addSplits(market, group, new ArrayList<>(), 0, rules.splits(), sourcings);
    }
    return sourcings;
  }

  /** How many splits {@link #sourcings} would value, over all markets. */
  double splitCount(Rules rules) {
    double total = 0;
    for (int market = 0; market < markets.size(); market++) {
      for (List<Source> group : splittable(market, rules, source -> true)) {
        double count = 1;
        for (int step = 1; step <= rules.splits(); step++) {
          count = count * (group.size() - 1 + step) / step;
        }
        total += count;
      }
    }
    return total;
  }

  /** The sets of sources between which the market's supply may be split. */
  private Collection<List<Source>> splittable(int market, Rules rules, Predicate<Source> usable) {
    Map<Integer, List<Source>> groups = new LinkedHashMap<>();
    List<Source> sources = new ArrayList<>();
    network.pathsTo(market).forEach(path -> addSources(path, sources));
    for (Source source : sources) {
      if (usable.test(source) && (!source.fromStock() || rules.allows(Policy.STOCK))) {
        int group = rules.allows(Policy.MULTI_SOURCING) ? 0 : source.path().number();
        groups.computeIfAbsent(group, key -> new ArrayList<>()).add(source);
      }
    }
    return groups.values();
  }

  /** Hands out the steps that are left, in every way, to the sources from {@code first} on. */
  private void addSplits(
      int market, List<Source> group, List<Share> steps, int first, int left, List<Sourcing> out) {
    if (left == 0) {
      Sourcing sourcing = valued(market, steps);
      if (sourcing.supply() > 0) {
        out.add(sourcing);
      }
      return;
    }
    for (int next = first; next < group.size(); next++) {
      int fewest = next == group.size() - 1 ? left : 1;
      for (int taken = left; taken >= fewest; taken--) {
        steps.add(new Share(group.get(next), taken));
        addSplits(market, group, steps, next + 1, left - taken, out);
        steps.remove(steps.size() - 1);
      }
    }
  }

  /** The outcome of serving a market in these proportions. */
  private Sourcing valued(int market, List<Share> proportions) {
    double whole = proportions.stream().mapToDouble(Share::quantity).sum();
    double blendedCost = 0;
    for (Share part : proportions) {
      blendedCost += part.quantity() / whole * part.source().plannedCost();
    }
    Outcome outcome = markets.get(market).withOwnerAt(blendedCost);
    return sourcing(
        proportions.stream()
            .map(part -> new Share(part.source(), part.quantity() / whole * outcome.supply()))
            .toList(),
        outcome);
  }

  private Sourcing sourcing(List<Share> shares, Outcome outcome) {
    double margin = 0;
    double holdingSaved = 0;
    for (Share part : shares) {
      double quantity = part.quantity();
      margin += quantity * (outcome.price() - part.source().meanCost());
      holdingSaved += part.source().fromStock() ? quantity * network.holdingCost(part.path()) : 0;
    }
    return new Sourcing(
        shares, outcome.supply(), outcome.rivalSupply(), outcome.price(), margin, holdingSaved);
  }

  /** Adds the path if it works, and its stock if it is cut. */
  private void addSources(SupplyPath path, List<Source> sources) {
    boolean cut = false;
    boolean broken = false;
    for (int facility : path.facilities()) {
      if (facilities.get(facility).capacity() == 0) {
        return;
      }
      cut |= facility != path.lastLink() && factors.capacity(facilities.object(facility)) < 1;
      broken |= factors.capacity(facilities.object(facility)) == 0;
    }
    if (!broken) {
      sources.add(source(path, false));
    }
    if (cut
        && facilities.get(path.lastFirm()).holdsStock()
        && factors.capacity(facilities.object(path.lastLink())) > 0) {
      sources.add(source(path, true));
    }
  }

  /** Stock was made at the usual costs, and only its last link is as the scenario has it. */
  private Source source(SupplyPath path, boolean fromStock) {
    double planned = 0;
    double mean = 0;
    for (int facility : path.facilities()) {
      double factor =
          fromStock && facility != path.lastLink() ? 1 : factors.cost(facilities.object(facility));
      planned += factor * facilities.get(facility).plannedCost();
      mean += factor * facilities.get(facility).meanCost();
    }
    return new Source(path, fromStock, planned, mean);
  }
}
