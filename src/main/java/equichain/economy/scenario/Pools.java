package equichain.economy.scenario;

import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.Terms;
import equichain.model.Dimension;
import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Reserve;
import equichain.model.Reserves;
import equichain.model.Resource;
import equichain.model.Seasons;
import equichain.model.Settings;
import equichain.model.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A model in which every reserve adds to the supply of one balance, its <em>pool</em>, whose price
 * is then its rent. A firm or link with reserved capacity draws on a resource in place of its own
 * capacity, and reserved goods have an inventory.
 */
final class Pools {
  /** Scales come from the model, and a pool's capacity must not hold them down. */
  private static final double AMPLE = 1e12;

  final Terms normal;

  /** By reserve: its pool among the model's balances. */
  final int[] balance;

  /** By reserve and period: what its pool has of capacity without reserves. */
  private final List<List<Double>> ownCapacities = new ArrayList<>();

  /** By the id of what has reserved capacity: its pool's id. */
  private final Map<String, String> poolOf = new LinkedHashMap<>();

  Pools(Model model, Reserves reserves) {
    List<Reserve> open = reserves.open();
    Map<String, List<Double>> capacities = new LinkedHashMap<>();
    model.firms().forEach(firm -> capacities.put(firm.id(), firm.capacities()));
    model.links().forEach(link -> capacities.put(link.id(), link.capacities()));
    model.resources().forEach(resource -> capacities.put(resource.id(), resource.capacities()));
    Set<String> taken = new HashSet<>(capacities.keySet());
    model.markets().forEach(market -> taken.add(market.id()));
    Map<String, Resource> resources = new LinkedHashMap<>();
    model.resources().forEach(resource -> resources.put(resource.id(), resource));
    for (Reserve reserve : open) {
      String object = reserve.capacityOf();
      List<Double> own =
          capacities.getOrDefault(object, List.of(0.0)).stream()
              .map(Reserves::ownCapacity)
              .toList();
      ownCapacities.add(own);
      if (object != null) {
        String pool =
            poolOf.computeIfAbsent(
                object, id -> resources.containsKey(id) ? id : unused("capacity of " + id, taken));
        resources.put(
            pool,
            resources.getOrDefault(pool, Resource.builder(pool).build()).toBuilder()
                .capacities(ample(own))
                .build());
      }
    }
    Map<String, Inventory> inventories = reserves.listedInventories();
    Settings settings = model.simulation();
    normal =
        Terms.of(
            model.toBuilder()
                .firms(
                    model.firms().stream()
                        .map(
                            firm ->
                                poolOf.containsKey(firm.id())
                                    ? firm.toBuilder()
                                        .capacity(Double.POSITIVE_INFINITY)
                                        .uses(withPool(firm.id(), firm.uses()))
                                        .build()
                                    : firm)
                        .toList())
                .links(
                    model.links().stream()
                        .map(
                            link ->
                                poolOf.containsKey(link.id())
                                    ? link.toBuilder()
                                        .capacity(Double.POSITIVE_INFINITY)
                                        .uses(withPool(link.id(), link.uses()))
                                        .build()
                                    : link)
                        .toList())
                .resources(List.copyOf(resources.values()))
                .inventories(List.copyOf(inventories.values()))
                .reserves(List.of())
                .scenarios(List.of())
                .disruptions(List.of())
                .remedies(List.of())
                .design(null)
                .simulation(
                    Settings.builder()
                        .seed(settings.seed())
                        .tolerance(settings.tolerance())
                        .maxRounds(settings.maxRounds())
                        .build())
                .build());
    balance = open.stream().mapToInt(reserve -> poolOf(reserve, inventories)).toArray();
  }

  /** It keeps the seasons of a list, which may be the model's only ones. */
  private static List<Double> ample(List<Double> own) {
    double most = Collections.max(own);
    return own.stream()
        .map(capacity -> most == 0 ? AMPLE : AMPLE * (1 + capacity / most) / 2)
        .toList();
  }

  double ownCapacity(int reserve, int period) {
    return Seasons.valueIn(ownCapacities.get(reserve), period);
  }

  private static String unused(String id, Set<String> taken) {
    return taken.add(id) ? id : unused(id + "'", taken);
  }

  private Map<String, Double> withPool(String id, Map<String, Double> uses) {
    Map<String, Double> more = new HashMap<>(uses);
    more.put(poolOf.get(id), 1.0);
    return more;
  }

  private int poolOf(Reserve reserve, Map<String, Inventory> inventories) {
    Network network = normal.network;
    return reserve.capacityOf() != null
        ? network.numbering.resource(Objects.requireNonNull(poolOf.get(reserve.capacityOf())))
        : network.shelfOf(Objects.requireNonNull(inventories.get(reserve.inventoryOf())));
  }

  /** The undisrupted terms of a period, with so many units in the pools of capacity. */
  Terms holding(double[] units, List<Reserve> reserves, int period) {
    Network network = normal.network;
    Map<Integer, Double> capacity = new HashMap<>();
    for (int r = 0; r < units.length; r++) {
      if (reserves.get(r).capacityOf() != null) {
        int pool = network.keeperOf(balance[r]);
        capacity.put(pool, capacity.getOrDefault(pool, ownCapacity(r, period)) + units[r]);
      }
    }
    Factors factors = new Factors(network);
    Terms ample = normal.under(new Factors(network), period);
    capacity.forEach((pool, held) -> factors.multiply(pool, held / ample.capacity(pool), 1, 1));
    return normal.under(factors, period);
  }

  /** What the reserves of capacity add to each period of a problem. */
  List<Case.Grant> capacityIn(Problem problem, List<Reserve> reserves) {
    List<Case.Grant> grants = new ArrayList<>();
    for (int r = 0; r < balance.length; r++) {
      for (int copy = 0;
          reserves.get(r).capacityOf() != null && copy < problem.copies().size();
          copy++) {
        Factors factors = problem.copies().get(copy).factors;
        double factor = factors.capacity(normal.keeperOf(balance[r]));
        grants.add(
            new Case.Grant(
                r,
                problem.balanceIn(copy, balance[r]),
                factor,
                factor * ownCapacity(r, factors.season)));
      }
    }
    return grants;
  }

  /** The terms under some effects at a share of their strength. A pool is struck with its user. */
  Terms under(List<Effect> effects, double strength) {
    if (strength == 0) {
      return normal.under(new Factors(normal.network));
    }
    Network network = normal.network;
    List<Effect> eased = effects.stream().map(effect -> eased(effect, strength)).toList();
    Factors factors = Factors.of(network, eased);
    for (Effect effect : eased) {
      RandomValue delay = effect.delay();
      factors.add(network.targets(effect), delay == null ? 0 : delay.mean(), 0, 0);
    }
    poolOf.forEach(
        (user, pool) -> {
          if (!user.equals(pool)) {
            factors.multiply(network.object(pool), factors.capacity(network.object(user)), 1, 1);
          }
        });
    return normal.under(factors);
  }

  private static Effect eased(Effect effect, double strength) {
    Values<Effect> values = FieldTable.of(Effect.class).valuesOf(effect);
    for (Field field : Effect.changes()) {
      if (strength < 1 && field.valueIn(effect) instanceof RandomValue value) {
        double usual = field.dimension() == Dimension.FACTOR ? 1 : 0;
        values.put(field.name(), RandomValue.of(usual + strength * (value.mean() - usual)));
      }
    }
    return values.make();
  }
}
