package equichain.model;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Holds attitudes and demands to what their {@link Kind}s say. */
final class KindValidator {
  private static final String DEMAND = "demand.";

  private final Checks check;

  KindValidator(Checks check) {
    this.check = check;
  }

  void risk(Risk risk) {
    Kind<?> kind = Kinds.ATTITUDES.of(risk);
    for (Parameter<?> parameter : kind.parameters()) {
      kind.check(parameter.name(), risk, "risk.", check);
    }
  }

  /**
   * Checks the price first, then the other numbers, and the level last.
   *
   * @param byMarket checks a field that names other markets
   */
  void demand(Market market, BiConsumer<String, Map<String, Double>> byMarket) {
    Demand demand = market.demand();
    Kind<?> kind = Kinds.DEMANDS.of(demand);
    List<String> prices = List.of(Kind.MAX_PRICE, Kind.PRICE);
    prices.forEach(name -> kind.check(name, demand, DEMAND, check));
    for (Parameter<?> parameter : kind.parameters()) {
      String name = parameter.name();
      if (parameter.form() == Parameter.Form.BY_MARKET) {
        byMarket.accept(DEMAND + name, kind.valuesOf(demand).byMarket(name));
      } else if (!prices.contains(name) && !name.equals("waitingCost")) {
        // TimeValidator checks the waiting cost, with all else that puts a model in time.
        kind.check(name, demand, DEMAND, check);
      }
    }
    List<String> names = kind.parameterNames();
    if (!demand.isLine()
        && names.contains(Kind.MAX_PRICE)
        && demand.maxPrice() == Double.POSITIVE_INFINITY) {
      check.fault(
          DEMAND + Kind.MAX_PRICE,
          "this demand needs a maxPrice, the most that buyers pay"
              + (names.contains(Kind.PRICE) ? ", or a list price as price" : ""));
    }
    String level = DEMAND + kind.levelName();
    boolean sound =
        demand.isLine()
            ? check.random(level, demand.level())
            : check.randomNotNegative(level, demand.level());
    if (allowsAttitude(kind, market) && sound) {
      bounded(level, demand.effectiveLevel(), market.risk());
    }
  }

  private boolean allowsAttitude(Kind<?> kind, Market market) {
    List<String> allowed = market.demand().attitudes();
    String attitude = Kinds.ATTITUDES.of(market.risk()).keyword();
    if (!allowed.contains(attitude)) {
      check.fault(
          "risk.attitude",
          "a "
              + kind.keyword()
              + " market cannot be "
              + attitude
              + "; use "
              + String.join(" or ", allowed));
    }
    return allowed.contains(attitude);
  }

  void bounded(String field, RandomValue value, Risk risk) {
    if (risk instanceof Risk.WorstCase worst
        && (worst.level() == 0 || worst.level() == 1)
        && Double.isInfinite(value.quantile(worst.level()))) {
      check.fault(
          field,
          "this distribution has no bound, so a worst-case attitude at level "
              + Checks.show(worst.level())
              + " would plan for infinity; set a risk.level such as 0.99, or use a bounded one");
    }
  }
}
