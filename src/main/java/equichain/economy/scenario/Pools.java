package equichain.economy.scenario;

import equichain.economy.Factors;
import equichain.economy.Network;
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
import equichain.model.Settings;
import equichain.model.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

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

  /** By reserve of capacity: what its pool has without reserves. */
  final double[] ownCapacity;

  /** By the id of what has reserved capacity: its pool's id. */
  private final Map<String, String> poolOf = new LinkedHashMap<>();

  Pools(Model model, Reserves reserves) {
    List<Reserve> open = reserves.open();
    Map<String, Double> capacities = new LinkedHashMap<>();
    model.firms().forEach(firm -> capacities.put(firm.id(), firm.capacity()));
    model.links().forEach(link -> capacities.put(link.id(), link.capacity()));
    model.resources().forEach(resource -> capacities.put(resource.id(), resource.capacity()));
    Set<String> taken = new HashSet<>(capacities.keySet());
    model.markets().forEach(market -> taken.add(market.id()));
    Map<String, Resource> resources = new LinkedHashMap<>();
    model.resources().forEach(resource -> resources.put(resource.id(), resource));
    ownCapacity = new double[open.size()];
    for (int r = 0; r < open.size(); r++) {
      String object = open.get(r).capacityOf();
      if (object != null) {
        String pool =
            poolOf.computeIfAbsent(
                object, id -> resources.containsKey(id) ? id : unused("capacity of " + id, taken));
        resources.put(
            pool,
            resources.getOrDefault(pool, Resource.builder(pool).build()).toBuilder()
                .capacity(AMPLE)
                .build());
        ownCapacity[r] = Reserves.ownCapacity(Objects.requireNonNull(capacities.get(object)));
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

  /** The undisrupted terms with so many units in the pools of capacity. */
  Terms holding(double[] units, List<Reserve> reserves) {
    Network network = normal.network;
    double[] capacity = new double[network.structure.balanceCount];
    IntStream.range(0, units.length).forEach(r -> capacity[balance[r]] = ownCapacity[r]);
    IntStream.range(0, units.length).forEach(r -> capacity[balance[r]] += units[r]);
    Factors factors = new Factors(network);
    IntStream.range(0, units.length)
        .filter(r -> reserves.get(r).capacityOf() != null)
        .map(r -> balance[r])
        .distinct()
        .forEach(pool -> factors.multiply(network.keeperOf(pool), capacity[pool] / AMPLE, 1, 1));
    return normal.under(factors);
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
