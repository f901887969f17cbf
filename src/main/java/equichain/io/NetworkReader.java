package equichain.io;

import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.DesignCosts;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Keywords;
import equichain.model.Link;
import equichain.model.Location;
import equichain.model.Market;
import equichain.model.RandomValue;
import equichain.model.RecipeLine;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Spelling;
import equichain.model.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads firms, markets, links, recipes, resources and inventories. */
final class NetworkReader {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final RandomValueReader randomValues;
  private final KindReader kinds;
  private final Map<String, Integer> sales = new HashMap<>();
  private final Map<String, Integer> purchases = new HashMap<>();
  private final Set<String> resources = new HashSet<>();

  NetworkReader(RandomValueReader randomValues) {
    this.randomValues = randomValues;
    kinds = new KindReader(randomValues);
  }

  /** Call it first, so that a resource's id is known for one name whatever it holds. */
  @Nullable Resource resource(Section in) {
    String id = in.requiredName("id");
    double capacity = in.number("capacity", UNLIMITED);
    List<String> tags = in.names("tags");
    double failureProbability = in.number("failureProbability", 0);
    Double timeToRecover = in.optionalNumber("timeToRecover");
    if (id == null) {
      return null;
    }
    resources.add(id);
    return new Resource(id, capacity, tags, failureProbability, timeToRecover);
  }

  static @Nullable RecipeLine recipeLine(Section in) {
    String product = in.requiredName("product");
    String input = in.requiredName("input");
    double units = in.number("units");
    return product == null || input == null ? null : new RecipeLine(product, input, units);
  }

  static @Nullable Inventory inventory(Section in) {
    String firm = in.requiredName("firm");
    Inventory inventory =
        Inventory.builder(firm == null ? "" : firm)
            .input(in.name("input"))
            .units(in.optionalNumber("units"))
            .cover(in.optionalNumber("cover"))
            .holdingCost(in.number("holdingCost", 0))
            .premium(in.number("premium", Inventory.DEFAULT_PREMIUM))
            .build();
    return firm == null ? null : inventory;
  }

  private RandomValue leadTime(Section in) {
    RandomValue periods = randomValues.optional(in, "leadTime");
    return periods == null ? Formats.NO_LEAD_TIME : periods;
  }

  /** A table with a column for each product or resource may well hold 0 for none. */
  private static Map<String, Double> withoutZeros(Map<String, Double> units) {
    if (units.isEmpty()) {
      return units;
    }
    Map<String, Double> kept = new LinkedHashMap<>(units);
    kept.values().removeIf(number -> number == 0);
    return kept;
  }

  private Map<String, Double> inputs(Section firm, @Nullable String id) {
    Map<String, Double> given = firm.units("inputs", Set.of());
    Map<String, Double> inputs = withoutZeros(given);
    // With no inputs left, the firm would silently go by a default.
    if (inputs.isEmpty() && !given.isEmpty() && purchases.containsKey(id)) {
      firm.fault(
          "inputs",
          "all are 0, but links lead to this firm; give the units that it needs, or leave inputs"
              + " empty to go by its links and the recipes");
    }
    return inputs;
  }

  @Nullable Link link(Section in) {
    String from = in.requiredName("from");
    String to = in.requiredName("to");
    Section buyerCost = in.section("buyerCost");
    Link link =
        new Link(
            from == null ? "" : from,
            to == null ? "" : to,
            in.name("mode"),
            in.name("id"),
            cost(in),
            buyerCost == null
                ? BuyerCost.NONE
                : new BuyerCost(buyerCost.number("base", 0), buyerCost.number("slope", 0)),
            in.number("capacity", UNLIMITED),
            in.names("tags"),
            in.number("failureProbability", 0),
            designCosts(in),
            in.name("product"),
            withoutZeros(in.units("uses", resources)),
            leadTime(in),
            in.optionalNumber("timeToRecover"));
    sales.put(link.from(), sales.getOrDefault(link.from(), 0) + 1);
    purchases.put(link.to(), purchases.getOrDefault(link.to(), 0) + 1);
    return from == null || to == null ? null : link;
  }

  /** Call it after the links, against which a robust firm's matrices are checked. */
  @Nullable Firm firm(Section in) {
    String id = in.requiredName("id");
    List<String> tags = new ArrayList<>(in.names("tags"));
    Firm firm =
        Firm.builder(id == null ? "" : id)
            .role(role(in, tags))
            .cost(cost(in))
            .capacity(in.number("capacity", UNLIMITED))
            .risk(kinds.risk(in.section("risk")))
            .robust(robust(in))
            .conduct(in.constant("conduct", Firm.Conduct.PRICE_TAKING))
            .owner(in.name("owner"))
            .tags(tags)
            .stock(stock(in))
            .failureProbability(in.number("failureProbability", 0))
            .design(designCosts(in))
            .product(in.name("product"))
            .inputs(inputs(in, id))
            .byproducts(withoutZeros(in.units("byproducts", Set.of())))
            .uses(withoutZeros(in.units("uses", resources)))
            .leadTime(leadTime(in))
            .timeToRecover(in.optionalNumber("timeToRecover"))
            .location(location(in))
            .build();
    return id == null ? null : firm;
  }

  /** One of the known roles. Any other word is added to the tags, as in {@code role:Port}. */
  private static Firm.@Nullable Role role(Section in, List<String> tags) {
    String word = in.name("role");
    if (word == null || word.isEmpty()) {
      return null;
    }
    for (Firm.Role role : Firm.Role.values()) {
      String keyword = Keywords.of(role);
      if (keyword.equals(Shape.fold(word))) {
        return role;
      }
      if (Spelling.isSlipFor(Shape.fold(word), keyword)) {
        in.warn(
            "role",
            Spelling.quote(word)
                + " is kept as a role of its own; did you mean "
                + Spelling.quote(keyword)
                + "?");
      }
    }
    tags.add("role:" + word);
    return null;
  }

  @Nullable Market market(Section in) {
    String id = in.requiredName("id");
    Section section = in.require("demand") ? in.section("demand") : null;
    Demand demand = section == null ? null : kinds.demand(section);
    if (demand == null) {
      in.markUnread("demand");
      demand = Demand.linear(Double.NaN, Double.NaN);
    }
    Risk risk = kinds.risk(in.section("risk"));
    List<String> tags = in.names("tags");
    String product = in.name("product");
    Location location = location(in);
    return id == null ? null : new Market(id, demand, risk, tags, product, location);
  }

  private static @Nullable Location location(Section owner) {
    Section in = owner.section("location");
    return in == null ? null : new Location(in.number("latitude"), in.number("longitude"));
  }

  private Cost cost(Section owner) {
    Section in = owner.section("cost");
    if (in == null) {
      return Cost.NONE;
    }
    RandomValue linear = randomValues.optional(in, "linear");
    Section power = in.section("power");
    return new Cost(
        linear == null ? Cost.NONE.linear() : linear,
        in.number("quadratic", 0),
        power == null
            ? null
            : new Cost.Power(power.number("coefficient"), power.number("exponent")),
        in.numbersById("rivals"));
  }

  private @Nullable Robust robust(Section firm) {
    Section in = firm.section("robust");
    if (in == null) {
      return null;
    }
    Section rivals = in.section("rivals");
    if (rivals == null) {
      return new Robust(in.number("radius"), null);
    }
    Map<String, Double> spreads = new LinkedHashMap<>();
    for (Map.Entry<String, Node> rival : rivals.entries().entrySet()) {
      spreads.put(
          rival.getKey(),
          rival.getValue() instanceof Node.Items matrix
              ? spread(rivals, rival.getKey(), matrix)
              : rivals.number(rival.getValue(), rival.getKey()));
    }
    return new Robust(in.number("radius"), spreads);
  }

  private double spread(Section rivals, String rival, Node.Items rows) {
    double[][] matrix = new double[rows.values().length][];
    for (int i = 0; i < matrix.length; i++) {
      if (!(rows.values()[i] instanceof Node.Items row)
          || row.values().length == 0
          || (i > 0 && row.values().length != matrix[0].length)) {
        rivals.fault(rival, "a matrix is a list of equally long rows, such as [[1, 0], [0, 2]]");
        return Double.NaN;
      }
      matrix[i] = new double[row.values().length];
      for (int j = 0; j < row.values().length; j++) {
        matrix[i][j] = rivals.number(row.values()[j], rival);
      }
    }
    boolean resells = purchases.containsKey(rival);
    int links = (resells ? purchases : sales).getOrDefault(rival, 0);
    if (matrix.length == 0 || matrix.length != links) {
      rivals.fault(
          rival,
          "the matrix needs one row for each link on which this rival "
              + (resells ? "buys" : "sells")
              + ": "
              + links
              + ", not "
              + matrix.length);
      return Double.NaN;
    }
    return Robust.spread(matrix);
  }

  private static @Nullable Stock stock(Section firm) {
    Section in = firm.section("stock");
    return in == null
        ? null
        : new Stock(in.number("units"), in.number("refillRate", 0), in.number("holdingCost", 0));
  }

  private static DesignCosts designCosts(Section owner) {
    Section in = owner.section("design");
    return in == null
        ? DesignCosts.NONE
        : new DesignCosts(
            in.number("fixedCost", 0),
            in.optionalNumber("capacityCost"),
            in.optionalNumber("holdingCost"));
  }
}
