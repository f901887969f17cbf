package equichain.results.page;

import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Risk;
import equichain.model.Values;
import equichain.results.Fields;
import equichain.view.Groups;
import equichain.view.ProductClasses;
import equichain.view.ProductColours;
import equichain.view.RecipeEntry;
import equichain.view.Search;
import equichain.view.TierLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a network that a page draws: all of it, in groups if it is crowded, unless it is too
 * large for a page. Then, from the markets upstream, each column keeps what disruptions single out,
 * and next those who sell most to the agents already kept, so that whole chains remain. Of their
 * links the largest flows stay. A flow counts as a share of the largest of its product.
 */
@Internal
public final class Excerpt {
  /** Past any of these three, a network is crowded. */
  private static final int MOST_BOXES = 600;

  private static final int MOST_A_COLUMN = 60;
  private static final int MOST_CURVES = 2000;

  /** Past either of these, it is thinned. */
  private static final int MOST_AGENTS = 5000;

  private static final int MOST_LINKS = 20_000;

  /** A network that has to be thinned anyway is thinned to what fits on a screen. */
  private static final int KEPT_A_COLUMN = 36;

  private static final int KEPT_LINKS = 1000;

  /** An effect with more targets than this singles none of them out. */
  private static final int FEW_TARGETS = 10;

  final Network network;

  /** The firms, markets and resources that are drawn, in the model's order. */
  public final int[] agents;

  /** The links that are drawn, in the model's order. */
  final int[] links;

  /** The recipes of those agents, one after the other. An input with no name is left out. */
  final List<RecipeEntry> entries = new ArrayList<>();

  final ProductClasses goods;
  final DrawnStores stores;

  /** Whether the page gathers the agents of its crowded columns into groups. */
  final boolean isGrouped;

  private final TierLayout layout;

  /** By link: its flow, as a share of the largest of its good. */
  private final double[] flow;

  private Terms latestTerms;
  private @Nullable Closures closures;

  public Excerpt(Terms terms, State state) {
    network = terms.network;
    latestTerms = terms;
    goods = new ProductClasses(network);
    flow = goods.shares(state.flow);
    layout = new TierLayout(network);
    int[] sizes = new int[layout.columnCount()];
    for (int agent : layout.agents()) {
      sizes[layout.column(agent)]++;
    }
    boolean crowded =
        network.agentCount() > MOST_BOXES
            || network.linkCount > MOST_CURVES
            || Arrays.stream(sizes).max().orElse(0) > MOST_A_COLUMN;
    isGrouped =
        crowded
            && network.agentCount() <= MOST_AGENTS
            && network.linkCount <= MOST_LINKS
            && Arrays.stream(sizes).map(size -> Math.min(size, Groups.MOST_SINGLES)).sum()
                <= MOST_BOXES;
    if (!crowded || isGrouped) {
      agents = layout.agents();
      links = IntStream.range(0, network.linkCount).toArray();
    } else {
      boolean[] singledOut = singledOut(terms);
      agents = chooseAgents(singledOut, state);
      links =
          first(
              KEPT_LINKS,
              IntStream.range(0, network.linkCount)
                  .filter(l -> place(network.seller[l]) >= 0 && place(network.buyer[l]) >= 0),
              Comparator.<Integer, Boolean>comparing(l -> !singledOut[network.agentCount() + l])
                  .thenComparing(largestFirst(l -> flow[l])));
    }
    Arrays.stream(agents).mapToObj(this::recipe).forEach(entries::addAll);
    stores = new DrawnStores(network, agents);
  }

  private List<RecipeEntry> recipe(int object) {
    return RecipeEntry.of(network, object).stream().filter(RecipeEntry::isNamed).toList();
  }

  /** Keeps the latest, since most periods have the terms of the one before. */
  @SuppressWarnings("ReferenceEquality") // The simulation makes new terms only when they change.
  Closures closuresOf(Terms terms) {
    if (closures == null || terms != latestTerms) {
      latestTerms = terms;
      closures = new Closures(terms.economy);
    }
    return closures;
  }

  /** By object. A link brings its two ends along. */
  private boolean[] singledOut(Terms terms) {
    boolean[] marked = new boolean[network.objectCount()];
    List<int[]> groups = new ArrayList<>();
    groups.add(IntStream.range(0, marked.length).filter(terms.factors::touches).toArray());
    for (Disruption disruption : network.model.effectiveDisruptions()) {
      List<Effect> effects =
          disruption instanceof Disruption.Scripted scripted
              ? scripted.effects()
              : disruption instanceof Disruption.RandomStream stream ? stream.effects() : List.of();
      effects.forEach(effect -> groups.add(network.targets(effect)));
    }
    groups.removeIf(group -> group.length > FEW_TARGETS);
    for (int[] group : groups) {
      for (int object : group) {
        marked[object] = true;
        if (network.isLink(object)) {
          marked[network.seller[object - network.agentCount()]] = true;
          marked[network.buyer[object - network.agentCount()]] = true;
        }
      }
    }
    return marked;
  }

  private int[] chooseAgents(boolean[] singledOut, State state) {
    int quota = Math.max(1, Math.min(KEPT_A_COLUMN, MOST_BOXES / layout.columnCount()));
    double[] toKept = new double[network.objectCount()];
    double[] traded = new double[network.objectCount()];
    for (int link = 0; link < network.linkCount; link++) {
      traded[network.seller[link]] += flow[link];
      traded[network.buyer[link]] += flow[link];
    }
    for (int market = 0; market < network.marketCount && goods.areSeveral(); market++) {
      traded[network.firmCount + market] = state.delivered(market) * state.price[market];
    }
    for (int resource = network.resourceObject(0); resource < traded.length; resource++) {
      // Resources are counted in different units, and compare by the rent that they earn.
      int balance = network.balance(resource);
      traded[resource] = -state.netSupply(balance) * state.price[balance];
    }
    Comparator<Integer> order =
        Comparator.<Integer, Boolean>comparing(agent -> !singledOut[agent])
            .thenComparing(largestFirst(agent -> toKept[agent]))
            .thenComparing(largestFirst(agent -> traded[agent]));
    IntStream.Builder kept = IntStream.builder();
    int firstColumn = Math.max(0, layout.columnCount() - MOST_BOXES);
    for (int column = layout.columnCount() - 1; column >= firstColumn; column--) {
      for (int agent : first(quota, Arrays.stream(layout.agentsIn(column)), order)) {
        kept.add(agent);
        for (int link : network.isResource(agent) ? new int[0] : network.incoming[agent]) {
          toKept[network.seller[link]] += flow[link];
        }
      }
    }
    return kept.build().sorted().toArray();
  }

  private static Comparator<Integer> largestFirst(IntToDoubleFunction size) {
    return Comparator.comparingDouble(item -> -size.applyAsDouble(item));
  }

  private static int[] first(int most, IntStream items, Comparator<Integer> order) {
    return items.boxed().sorted(order).limit(most).mapToInt(Integer::intValue).sorted().toArray();
  }

  /** Where an agent stands in {@link #agents}; negative if it is not drawn. */
  private int place(int agent) {
    return Arrays.binarySearch(agents, agent);
  }

  /** What does not change over time. */
  public Fields fields() {
    int agentCount = network.agentCount() + network.resourceCount;
    boolean allAgents = agents.length == agentCount;
    List<Fields> agentFields = new ArrayList<>();
    int firstColumn = layout.columnCount();
    for (int agent : agents) {
      firstColumn = Math.min(firstColumn, layout.column(agent));
    }
    Groups groups = isGrouped ? new Groups(network, layout) : null;
    for (int agent : agents) {
      agentFields.add(
          describe(agent)
              .put("group", groups == null ? null : groups.of(agent))
              .put("column", layout.column(agent) - firstColumn)
              .put("position", layout.position(agent)));
    }
    List<Fields> linkFields = new ArrayList<>();
    double drawnFlow = 0;
    for (int link : links) {
      Link described = network.link(link);
      drawnFlow += flow[link];
      linkFields.add(
          new Fields()
              .put("id", described.id())
              .put("from", place(network.seller[link]))
              .put("to", place(network.buyer[link]))
              .put("mode", described.mode())
              .put("product", ProductClasses.productOf(network, network.agentCount() + link))
              .put("good", goods.of(link))
              .put("uses", recipeFields(network.agentCount() + link))
              .put(
                  "waypoints",
                  Rounded.of(allAgents && !isGrouped ? layout.waypoints(link) : new double[0])));
    }
    List<String> titles = new ArrayList<>();
    for (int column = firstColumn; column < layout.columnCount(); column++) {
      titles.add(layout.title(column));
    }
    return new Fields()
        .put("columns", titles)
        .put("agents", agentFields)
        .put("links", linkFields)
        .put("agentCount", agentCount)
        .put("mostSingles", isGrouped ? Groups.MOST_SINGLES : null)
        .put("products", productColours())
        .put("stores", stores.fields())
        .put("map", MapData.of(this))
        .put("severalGoods", goods.areSeveral())
        .put("marketsDiffer", goods.differByMarket())
        .put("linkCount", network.linkCount)
        .put("flowShare", goods.areSeveral() ? null : drawnFlow / Arrays.stream(flow).sum());
  }

  /** Empty where products go without colours. */
  private List<Fields> productColours() {
    ProductColours colours = new ProductColours(network);
    return colours.products().stream()
        .filter(product -> colours.areInUse())
        .map(
            product ->
                new Fields()
                    .put("name", product)
                    .put("colour", "#%06x".formatted(colours.of(product))))
        .toList();
  }

  private List<Fields> recipeFields(int object) {
    return recipe(object).stream().map(entry -> Fields.of(entry).without("balance")).toList();
  }

  private Fields describe(int agent) {
    Fields fields =
        new Fields()
            .put("id", network.id(agent))
            .put("product", ProductClasses.productOf(network, agent))
            .put("tags", Search.tags(network, agent))
            .put("recipe", recipeFields(agent));
    if (network.isResource(agent)) {
      double capacity = network.resource(agent - network.resourceObject(0)).capacity();
      return fields.put("resource", true).put("capacity", capacity);
    }
    if (agent >= network.firmCount) {
      return withRisk(fields.put("market", true), network.market(agent - network.firmCount).risk());
    }
    Firm firm = network.firm(agent);
    return withRisk(fields, firm.risk())
        .put("capacity", firm.capacity())
        .put("role", firm.role())
        .put("produces", network.produces(agent))
        .put("owner", firm.owner())
        .put("conduct", firm.conduct())
        .put("robust", firm.robust() != null);
  }

  private static Fields withRisk(Fields fields, Risk risk) {
    FieldTable<?> kind = Kinds.ATTITUDES.tableOf(risk);
    Values<?> values = kind.valuesOf(risk);
    Fields numbers = new Fields();
    kind.names().stream()
        .filter(values::has)
        .forEach(name -> numbers.put(name, values.number(name)));
    fields.put("attitude", kind.title());
    return numbers.asMap().isEmpty() ? fields : fields.put("attitudeNumbers", numbers);
  }
}
