package equichain.design;

import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Cost;
import equichain.model.DesignCosts;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.RandomValue;
import equichain.model.Scenario;
import equichain.model.Scenarios;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The resilient problem from its definition, with none of the design package's code. Prices and
 * quantities come from the equilibrium solver, and the best plan from trying them all.
 */
final class DesignOracle {
  /** A share of a market's supply along a path, given by its firms' and links' ids in turn. */
  record Part(List<String> path, boolean fromStock, double share) {}

  /** A market served in these shares. */
  record Sale(String market, List<Part> parts, double quantity, double price, double margin) {}

  private record Facility(double unitCost, double capacity, DesignCosts design, boolean isFirm) {}

  private final Model model;
  private final List<Scenario> scenarios;
  private final Map<String, Facility> facilities = new HashMap<>();

  DesignOracle(Model model) {
    this.model = model;
    scenarios = new Scenarios(model).all();
    for (Firm firm : model.firms()) {
      double cost = firm.cost().linear().mean();
      facilities.put(firm.id(), new Facility(cost, firm.capacity(), firm.design(), true));
    }
    for (Link link : model.links()) {
      double cost = link.cost().linear().mean() + link.buyerCost().base();
      facilities.put(link.id(), new Facility(cost, link.capacity(), link.design(), false));
    }
  }

  /** The best expected profit with these policies, over single paths and, if so, halves. */
  double bestProfit(Set<Policy> policies, boolean halves) {
    return bestProfit(policies, halves, 1);
  }

  /** The same where each quantity may be any of so many equal steps up to the Cournot one. */
  double bestProfit(Set<Policy> policies, boolean halves, int steps) {
    List<List<Sale>> menus = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      for (Market market : model.markets()) {
        List<Sale> menu = new ArrayList<>();
        for (Sale whole : menu(scenario, market.id(), policies, halves)) {
          menu.add(whole);
          for (int step = 1; step < steps && !whole.parts().isEmpty(); step++) {
            menu.add(sale(scenario, market.id(), whole.parts(), whole.quantity() * step / steps));
          }
        }
        menus.add(menu);
      }
    }
    return best(menus, new ArrayList<>(), policies);
  }

  private double best(List<List<Sale>> menus, List<Sale> chosen, Set<Policy> policies) {
    if (chosen.size() == menus.size()) {
      return profit(chosen, policies);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (Sale sale : menus.get(chosen.size())) {
      chosen.add(sale);
      best = Math.max(best, best(menus, chosen, policies));
      chosen.remove(chosen.size() - 1);
    }
    return best;
  }

  private List<Sale> menu(Scenario scenario, String market, Set<Policy> policies, boolean halves) {
    List<Part> whole = new ArrayList<>();
    for (List<String> path : pathsInto(market)) {
      whole.add(new Part(path, false, 1));
      if (policies.contains(Policy.STOCK)) {
        whole.add(new Part(path, true, 1));
      }
    }
    whole.removeIf(part -> !isPossible(scenario, part));
    List<List<Part>> splits = new ArrayList<>(List.of(List.of()));
    for (int i = 0; i < whole.size(); i++) {
      splits.add(List.of(whole.get(i)));
      for (int j = 0; halves && j < i; j++) {
        splits.add(
            Stream.of(whole.get(i), whole.get(j))
                .map(part -> new Part(part.path(), part.fromStock(), 0.5))
                .toList());
      }
    }
    return splits.stream()
        .map(parts -> sale(scenario, market, parts))
        .filter(sale -> sale.parts().isEmpty() || sale.quantity() > 1e-6)
        .toList();
  }

  private List<List<String>> pathsInto(String buyer) {
    List<List<String>> paths = new ArrayList<>();
    for (Link link : model.links()) {
      if (link.to().equals(buyer) && !link.from().startsWith("Rival")) {
        List<List<String>> upstream = pathsInto(link.from());
        for (List<String> start : upstream.isEmpty() ? List.of(List.<String>of()) : upstream) {
          paths.add(Stream.concat(start.stream(), Stream.of(link.from(), link.id())).toList());
        }
      }
    }
    return paths;
  }

  boolean isPossible(Scenario scenario, Part part) {
    List<Double> factors =
        part.path().stream().map(id -> factor(scenario, id, Effect::capacity)).toList();
    if (!part.fromStock()) {
      return !factors.contains(0.0);
    }
    return holdingCost(part.path()) != null
        && factors.get(factors.size() - 1) > 0
        && factors.subList(0, factors.size() - 1).stream().anyMatch(factor -> factor < 1);
  }

  /** Lets the owner, as one firm at its blended cost, meet the rivals in the solver. */
  Sale sale(Scenario scenario, String market, List<Part> parts) {
    return sale(scenario, market, parts, Double.POSITIVE_INFINITY);
  }

  /** The same for an owner that has no more than this to sell. */
  Sale sale(Scenario scenario, String market, List<Part> parts, double most) {
    double cost = 0;
    for (Part part : parts) {
      for (String id : part.path()) {
        boolean paidBefore = part.fromStock() && !id.equals(last(part.path()));
        double factor = paidBefore ? 1 : factor(scenario, id, Effect::cost);
        cost += part.share() * factor * facilities.get(id).unitCost();
      }
    }
    Firm blend =
        Firm.builder("Blend")
            .conduct(Firm.Conduct.COURNOT)
            .cost(Cost.of(cost, 0))
            .capacity(parts.isEmpty() ? 0 : most)
            .build();
    Stream<Link> shutOut =
        model.links().stream()
            .map(
                link ->
                    link.from().startsWith("Rival") ? link : link.toBuilder().capacity(0).build());
    Model contest =
        model.toBuilder()
            .firms(Stream.concat(model.firms().stream(), Stream.of(blend)).toList())
            .links(
                Stream.concat(shutOut, Stream.of(Link.builder("Blend", market).build())).toList())
            .build();
    Solution solution = Solver.solve(contest, scenario.id(), SolverSettings.DEFAULT);
    if (!solution.isSolved()) {
      throw new AssertionError("the solver failed in " + scenario.id());
    }
    Outcome outcome = solution.outcome();
    double quantity = outcome.firm("Blend").throughput();
    double price = outcome.market(market).price();
    return new Sale(market, parts, quantity, price, quantity * (price - cost));
  }

  /** Of sales by scenario and then market; minus infinity where they break a limit or policy. */
  double profit(List<Sale> sales, Set<Policy> policies) {
    int markets = model.markets().size();
    double profit = 0;
    Set<List<String>> paths = new HashSet<>();
    Map<List<String>, Double> stock = new HashMap<>();
    Map<String, Double> reserved = new HashMap<>();
    Map<String, Double> normalLoads = new HashMap<>();
    for (int s = 0; s < scenarios.size(); s++) {
      Scenario scenario = scenarios.get(s);
      Map<String, Double> loads = s == 0 ? normalLoads : new HashMap<>();
      for (Sale sale : sales.subList(s * markets, (s + 1) * markets)) {
        profit += scenario.probability() * sale.margin();
        for (Part part : sale.parts()) {
          double quantity = part.share() * sale.quantity();
          paths.add(part.path());
          if (part.fromStock()) {
            stock.merge(part.path(), quantity, Math::max);
            profit += scenario.probability() * holdingCost(part.path()) * quantity;
          }
          for (String id : part.fromStock() ? List.of(last(part.path())) : part.path()) {
            loads.merge(id, quantity, Double::sum);
          }
        }
      }
      for (Map.Entry<String, Double> load : loads.entrySet()) {
        Facility facility = facilities.get(load.getKey());
        double needed = load.getValue() / factor(scenario, load.getKey(), Effect::capacity);
        double beyondNormal = load.getValue() - normalLoads.getOrDefault(load.getKey(), 0.0);
        if (needed > facility.capacity() + 1e-6
            || (facility.isFirm() && beyondNormal > 1e-6 && !policies.contains(Policy.BACKUP))) {
          return Double.NEGATIVE_INFINITY;
        }
        reserved.merge(load.getKey(), needed, Math::max);
      }
    }
    Set<String> served = new HashSet<>();
    for (List<String> path : paths) {
      String market = last(path).substring(last(path).indexOf("->"));
      if (!served.add(market) && !policies.contains(Policy.MULTI_SOURCING)) {
        return Double.NEGATIVE_INFINITY;
      }
      profit -= stock.containsKey(path) ? holdingCost(path) * stock.get(path) : 0;
    }
    for (String id : paths.stream().flatMap(List::stream).collect(Collectors.toSet())) {
      DesignCosts costs = facilities.get(id).design();
      profit -= costs.fixedCost();
      if (costs.capacityCost() != null) {
        profit -= costs.capacityCost() * reserved.getOrDefault(id, 0.0);
      }
    }
    return profit;
  }

  private Double holdingCost(List<String> path) {
    return facilities.get(path.get(path.size() - 2)).design().holdingCost();
  }

  private static String last(List<String> path) {
    return path.get(path.size() - 1);
  }

  private static double factor(Scenario scenario, String id, Function<Effect, RandomValue> kind) {
    double factor = 1;
    for (Effect effect : scenario.effects()) {
      if (effect.targets().contains(id) && kind.apply(effect) != null) {
        factor *= kind.apply(effect).mean();
      }
    }
    return factor;
  }
}
