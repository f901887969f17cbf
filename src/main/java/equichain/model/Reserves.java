package equichain.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid model's open reserves, each with one place and its holder, and the models that they lead
 * to.
 */
@Internal
public final class Reserves {
  private final Model model;
  private final Topology network;
  private final List<Reserve> open = new ArrayList<>();

  public Reserves(Model model) {
    this.model = model;
    network = Topology.of(model);
    for (Reserve reserve : model.reserves()) {
      if (Reserve.EVERY_GOOD.equals(reserve.inventoryOf())) {
        open.addAll(ofEveryGood(reserve));
      } else if (reserve.held() == null) {
        open.add(reserve.toBuilder().holder(holderOf(reserve)).build());
      }
    }
  }

  public List<Reserve> open() {
    return open;
  }

  /** A reseller's input is its product, so one reserve does for both. */
  private List<Reserve> ofEveryGood(Reserve all) {
    List<Reserve> each = new ArrayList<>();
    for (int f = 0; f < model.firms().size(); f++) {
      Firm firm = model.firms().get(f);
      if (all.holder() == null || all.holder().equals(firm.ownerOrSelf())) {
        String product = network.products.madeBy(f);
        Stream.concat(
                Stream.of(firm.id()),
                network.products.inputsOf(f).keySet().stream()
                    .filter(input -> !input.equals(product))
                    .map(input -> firm.id() + "/" + input))
            .forEach(
                place ->
                    each.add(
                        Reserve.FIELDS
                            .valuesOf(all)
                            .put("id", all.id() + ":" + place)
                            .put("inventoryOf", place)
                            .put("holder", firm.ownerOrSelf())
                            .make()));
      }
    }
    return each;
  }

  private @Nullable String holderOf(Reserve reserve) {
    Set<String> owners = ownersOfPlace(model, network, reserve);
    return reserve.holder() != null || owners.size() != 1
        ? reserve.holder()
        : owners.iterator().next();
  }

  /** Who owns what a reserve adds to: a firm, a link's seller, or all who use a resource. */
  public static Set<String> ownersOfPlace(Model model, Topology network, Reserve reserve) {
    String object = reserve.capacityOf();
    Inventory goods =
        object == null ? goodsAt(network, Objects.requireNonNull(reserve.inventoryOf())) : null;
    Stream<String> firms =
        object == null
            ? Stream.ofNullable(goods).map(Inventory::firm)
            : Stream.concat(
                model.firms().stream()
                    .filter(firm -> firm.id().equals(object) || firm.uses().containsKey(object))
                    .map(Firm::id),
                model.links().stream()
                    .filter(link -> link.id().equals(object) || link.uses().containsKey(object))
                    .map(Link::from));
    return firms
        .map(
            id ->
                model
                    .firms()
                    .get(Objects.requireNonNull(network.firmPositions.get(id)))
                    .ownerOrSelf())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * An empty inventory of the goods with this id; null if there are none. An id may hold slashes.
   */
  public static @Nullable Inventory goodsAt(Topology network, String id) {
    if (network.firmPositions.containsKey(id)) {
      return Inventory.builder(id).units(0.0).build();
    }
    for (int slash = id.indexOf('/'); slash >= 0; slash = id.indexOf('/', slash + 1)) {
      Integer firm = network.firmPositions.get(id.substring(0, slash));
      String input = id.substring(slash + 1);
      if (firm != null && network.products.inputsOf(firm).containsKey(input)) {
        return Inventory.builder(id.substring(0, slash)).input(input).units(0.0).build();
      }
    }
    return null;
  }

  /**
   * The owner as listed, or with the defaults. Its attitude is its firms', or neutral if they
   * differ.
   */
  public Owner owner(String id) {
    Owner owner =
        model.owners().stream()
            .filter(one -> one.id().equals(id))
            .findAny()
            .orElse(Owner.builder(id).build());
    Set<Risk> stated = attitudesOfFirms(id);
    return owner.risk() != null
        ? owner
        : owner.toBuilder()
            .risk(stated.size() == 1 ? stated.iterator().next() : new Risk.Neutral())
            .build();
  }

  /** Those that an owner's firms state. A neutral firm states none. */
  public Set<Risk> attitudesOfFirms(String owner) {
    return model.firms().stream()
        .filter(firm -> firm.ownerOrSelf().equals(owner) && !(firm.risk() instanceof Risk.Neutral))
        .map(Firm::risk)
        .collect(Collectors.toSet());
  }

  /**
   * The model with each open reserve held and added to its capacity or inventory.
   *
   * @param units by open reserve
   * @param values by open reserve: a unit's value, of which a carrying rate is a share
   * @param usualTargets by open reserve: its inventory's own target, in units
   */
  public Model holding(double[] units, double[] values, double[] usualTargets) {
    Map<String, Double> capacity = new HashMap<>();
    Map<String, Inventory> inventories = listedInventories();
    Set<String> raised = new HashSet<>();
    List<Reserve> held =
        new ArrayList<>(model.reserves().stream().filter(one -> one.held() != null).toList());
    for (int r = 0; r < units.length; r++) {
      Reserve reserve = open.get(r);
      Cost cost =
          Cost.of(
              reserve.cost().linear().mean() + reserve.carryingRate() * values[r],
              reserve.cost().quadratic());
      held.add(
          Reserve.FIELDS
              .valuesOf(reserve)
              .put("held", units[r])
              .put("cost", cost)
              .put("carryingRate", 0.0)
              .make());
      String place = reserve.inventoryOf();
      if (place == null) {
        capacity.merge(reserve.capacityOf(), units[r], Double::sum);
      } else {
        Inventory before = Objects.requireNonNull(inventories.get(place));
        double target =
            raised.add(place) ? usualTargets[r] : Objects.requireNonNull(before.units());
        inventories.put(place, before.toBuilder().cover(null).units(target + units[r]).build());
      }
    }
    // An inventory of "*" stays as it is written, since remedies and other changes go by that.
    Map<String, Inventory> written = new LinkedHashMap<>();
    model.inventories().forEach(one -> written.put(one.id(), one));
    inventories.keySet().retainAll(raised);
    written.putAll(inventories);
    return withCapacities(model, capacity)
        .inventories(List.copyOf(written.values()))
        .reserves(held)
        .build();
  }

  /** With so much more of some capacities, by id. */
  private static Model.Builder withCapacities(Model model, Map<String, Double> capacity) {
    BiFunction<String, List<Double>, List<Double>> raise =
        (id, own) ->
            capacity.containsKey(id)
                ? own.stream().map(one -> Math.max(0, ownCapacity(one) + capacity.get(id))).toList()
                : own;
    return model.toBuilder()
        .firms(
            model.firms().stream()
                .map(
                    one ->
                        one.toBuilder().capacities(raise.apply(one.id(), one.capacities())).build())
                .toList())
        .links(
            model.links().stream()
                .map(
                    one ->
                        capacity.containsKey(one.id())
                            ? one.toBuilder()
                                .capacities(raise.apply(one.id(), one.capacities()))
                                .build()
                            : one)
                .toList())
        .resources(
            model.resources().stream()
                .map(
                    one ->
                        one.toBuilder().capacities(raise.apply(one.id(), one.capacities())).build())
                .toList());
  }

  /**
   * A model that holds its reserves, with other units of them.
   *
   * @param units by reserve; null opens them again
   */
  public static Model holdingInstead(Model holding, double @Nullable [] units) {
    Map<String, Double> capacity = new HashMap<>();
    Map<String, Double> goods = new HashMap<>();
    List<Reserve> reserves = new ArrayList<>();
    for (Reserve reserve : holding.reserves()) {
      Double held = units == null ? null : units[reserves.size()];
      double more = Objects.requireNonNullElse(held, 0.0) - Objects.requireNonNull(reserve.held());
      if (reserve.capacityOf() != null) {
        capacity.merge(reserve.capacityOf(), more, Double::sum);
      } else {
        goods.merge(reserve.inventoryOf(), more, Double::sum);
      }
      reserves.add(Reserve.FIELDS.valuesOf(reserve).put("held", held).make());
    }
    List<Inventory> inventories = new ArrayList<>();
    for (Inventory one : holding.inventories()) {
      Double more = goods.get(one.id());
      inventories.add(
          more == null
              ? one
              : one.toBuilder()
                  .units(Math.max(0, Objects.requireNonNull(one.units()) + more))
                  .build());
    }
    return withCapacities(holding, capacity).inventories(inventories).reserves(reserves).build();
  }

  /** With so many units of each, for checks that do not depend on how many are chosen. */
  public Model holdingEach(double units) {
    double[] each = new double[open.size()];
    Arrays.fill(each, units);
    return holding(each, new double[each.length], new double[each.length]);
  }

  /** Beside a reserve, a capacity that is left out counts as 0. */
  public static double ownCapacity(double stated) {
    return Double.isInfinite(stated) ? 0 : stated;
  }

  /** By id: the model's inventories, and an empty one wherever else goods are reserved. */
  public Map<String, Inventory> listedInventories() {
    Map<String, Inventory> listed = new LinkedHashMap<>();
    model.effectiveInventories().forEach(inventory -> listed.put(inventory.id(), inventory));
    for (Reserve reserve : open) {
      String place = reserve.inventoryOf();
      if (place != null && !listed.containsKey(place)) {
        listed.put(
            place, withCostsOfSameGoods(Objects.requireNonNull(goodsAt(network, place)), listed));
      }
    }
    return listed;
  }

  /** A reseller holds one good on two shelves, and a new one must not be free. */
  private Inventory withCostsOfSameGoods(Inventory empty, Map<String, Inventory> listed) {
    String product =
        network.products.madeBy(Objects.requireNonNull(network.firmPositions.get(empty.firm())));
    Inventory same =
        empty.input() == null
            ? listed.get(empty.firm() + "/" + product)
            : product.equals(empty.input()) ? listed.get(empty.firm()) : null;
    return same == null
        ? empty
        : same.toBuilder().input(empty.input()).cover(null).units(0.0).build();
  }

  /**
   * A model that holds its reserves, with them as plain capacities, inventories and fixed costs.
   */
  public static Model plain(Model holding) {
    Map<String, Double> costs = new HashMap<>();
    Set<String> land = new HashSet<>();
    for (Reserve reserve : holding.reserves()) {
      costs.merge(
          reserve.holder(), reserve.costOf(Objects.requireNonNull(reserve.held())), Double::sum);
      land.addAll(reserve.uses().keySet());
    }
    List<Firm> firms = new ArrayList<>();
    for (Firm firm : holding.firms()) {
      Double cost = costs.remove(firm.ownerOrSelf());
      firms.add(cost == null ? firm : firm.toBuilder().fixedCost(firm.fixedCost() + cost).build());
    }
    return holding.toBuilder()
        .firms(firms)
        .resources(
            holding.resources().stream().filter(resource -> !land.contains(resource.id())).toList())
        .reserves(List.of())
        .owners(List.of())
        .simulation(holding.simulation().toBuilder().reservesEvery(null).build())
        .build();
  }
}
