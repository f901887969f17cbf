package equichain.economy;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Products;
import equichain.model.Resource;
import equichain.model.Sites;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's firms, markets, links and resources by number, in the model's order. Nobody changes its
 * arrays. Where one number must stand for any of them (an <em>object</em>), firms come first, then
 * markets, then links, then resources.
 */
@Internal
public final class Network {
  public final Model model;
  public final int firmCount;
  public final int marketCount;
  public final int linkCount;
  public final int resourceCount;

  /** By link: the firm that sells. */
  public final int[] seller;

  /** By link: the object that buys. */
  public final int[] buyer;

  /** By firm: its links out. */
  public final int[][] outgoing;

  /** By firm or market, as an object: its links in. */
  public final int[][] incoming;

  /** The firms, each after all of its suppliers but those on links that {@link #leadsBack}. */
  public final int[] upstreamFirst;

  /** By firm: the length of the longest chain of suppliers above it; in a cycle, the shortest. */
  public final int[] tier;

  /** By firm: a number that it shares with just the firms that it is on a cycle with. */
  public final int[] ring;

  public final Products products;
  public final Sites sites;
  public final Contracts contracts;
  public final Numbering numbering;
  public final SourcingShares shares;
  public final Structure structure;

  private final int[] rank;
  private final Map<String, Integer> agentById = new HashMap<>();

  /** Filled when first needed: most large networks never name a link. */
  private final Map<String, Integer> otherObjectById = new HashMap<>();

  /** Null until it is first asked for. Threads that race to fill it find the same. */
  private @Nullable Boolean inTime;

  /** 0 until it is asked for. */
  private int cycleLength;

  public Network(Model model) {
    this(model, ModelCompiler::compile);
  }

  Network(Model model, Function<Network, Structure> compiler) {
    this.model = model;
    sites = new Sites(model);
    firmCount = model.firms().size();
    marketCount = model.markets().size();
    linkCount = model.links().size();
    resourceCount = model.resources().size();
    model.firms().forEach(firm -> agentById.put(firm.id(), agentById.size()));
    model.markets().forEach(market -> agentById.put(market.id(), agentById.size()));
    seller = model.links().stream().mapToInt(link -> agent(link.from())).toArray();
    buyer = model.links().stream().mapToInt(link -> agent(link.to())).toArray();
    outgoing = Indices.byKey(seller, firmCount);
    incoming = Indices.byKey(buyer, firmCount + marketCount);
    FirmOrder order = new FirmOrder(this);
    upstreamFirst = order.upstreamFirst;
    tier = order.tier;
    ring = order.ring;
    rank = order.rank;
    products = new Products(model.firms(), model.links(), model.recipes(), seller, buyer);
    contracts = new Contracts(this);
    numbering = new Numbering(this);
    shares = new SourcingShares(this, numbering.count());
    structure = compiler.apply(this);
  }

  public Firm firm(int firm) {
    return model.firms().get(firm);
  }

  public Market market(int market) {
    return model.markets().get(market);
  }

  public Link link(int link) {
    return model.links().get(link);
  }

  public Resource resource(int resource) {
    return model.resources().get(resource);
  }

  /** As {@link Model#isInTime}, which reads every link each time that it is asked. */
  public boolean isInTime() {
    Boolean known = inTime;
    if (known == null) {
      known = model.isInTime();
      inTime = known;
    }
    return known;
  }

  /** As {@link Model#cycleLength}, likewise. */
  public int cycleLength() {
    if (cycleLength == 0) {
      cycleLength = model.cycleLength();
    }
    return cycleLength;
  }

  /** A firm's cost, which for a source may be its price. */
  public Cost costOf(int firm) {
    return firm(firm).effectiveCost(produces(firm));
  }

  /** Whether a firm buys nothing. */
  public boolean produces(int firm) {
    return incoming[firm].length == 0;
  }

  /** Whether a firm's only input is its own product, one for one. */
  public boolean resells(int firm) {
    Map<String, Double> inputs = products.inputsOf(firm);
    return inputs.size() == 1 && inputs.getOrDefault(products.madeBy(firm), 0.0) == 1;
  }

  /** Whether a link closes a cycle, by going against the order of {@link #upstreamFirst}. */
  public boolean leadsBack(int link) {
    return buyer[link] < firmCount && rank[buyer[link]] <= rank[seller[link]];
  }

  /** The market that a link leads into; negative where a firm buys. */
  public int marketOf(int link) {
    return buyer[link] - firmCount;
  }

  /** The links into a market. */
  public int[] into(int market) {
    return incoming[firmCount + market];
  }

  /** How many firms and markets there are. */
  public int agentCount() {
    return firmCount + marketCount;
  }

  /** The object number of a resource. */
  public int resourceObject(int resource) {
    return agentCount() + linkCount + resource;
  }

  public int objectCount() {
    return resourceObject(resourceCount);
  }

  public boolean isMarket(int object) {
    return object >= firmCount && object < agentCount();
  }

  public boolean isLink(int object) {
    return object >= agentCount() && !isResource(object);
  }

  public boolean isResource(int object) {
    return object >= resourceObject(0);
  }

  /** Whether an effect has anything to change on an object. */
  public boolean feels(int object, Effect effect) {
    boolean isMarket = object >= firmCount && object < agentCount();
    return isMarket
        ? effect.demand() != null
        : effect.capacity() != null
            || ((effect.cost() != null || effect.delay() != null || effect.surcharge() != null)
                && !isResource(object))
            || (effect.duty() != null && isLink(object))
            || (effect.inventory() != null && object < firmCount);
  }

  /** The activity of a firm or link. */
  public int activity(int object) {
    return object < firmCount ? linkCount + object : object - agentCount();
  }

  /** The balance whose scales an object goes by: for a firm its product's, for a link its end's. */
  public int balance(int object) {
    if (object < agentCount()) {
      return object < firmCount ? numbering.output(object) : object - firmCount;
    }
    return isResource(object)
        ? numbering.resource(object - resourceObject(0))
        : structure.to[object - agentCount()];
  }

  /** The balance of the good that one of the model's effective inventories holds. */
  public int shelfOf(Inventory inventory) {
    int firm = agent(inventory.firm());
    String input = inventory.input();
    return input == null
        ? numbering.output(firm)
        : numbering.input(firm, List.copyOf(products.inputsOf(firm).keySet()).indexOf(input));
  }

  /** The firm, market or resource that keeps a balance, as an object. */
  public int keeperOf(int balance) {
    if (shares.keep(balance)) {
      return shares.mixAt(balance).buyer();
    }
    return switch (structure.kind[balance]) {
      case MARKET -> firmCount + balance;
      case RESOURCE -> resourceObject(balance - numbering.resource(0));
      default -> structure.othersAt[balance][0] - linkCount;
    };
  }

  /** The object number of a firm or market. */
  public int agent(String id) {
    Integer agent = agentById.get(id);
    if (agent == null) {
      throw new ModelException(id, "no firm or market has this id");
    }
    return agent;
  }

  /** The object number of anything. */
  public int object(String id) {
    if (agentById.containsKey(id)) {
      return agent(id);
    }
    Integer object = otherObjectById().get(id);
    if (object == null) {
      throw new ModelException(id, "no firm, market, link or resource has this id");
    }
    return object;
  }

  /** The id of an object. */
  public String id(int object) {
    if (object < agentCount()) {
      return object < firmCount ? firm(object).id() : market(object - firmCount).id();
    }
    return isResource(object)
        ? resource(object - resourceObject(0)).id()
        : link(object - agentCount()).id();
  }

  /** The objects that an effect names, each once and in order. */
  public int[] targets(Effect effect) {
    IntStream named = sites.targetsOf(effect).stream().mapToInt(this::object);
    String tag = effect.tag();
    IntStream tagged =
        tag == null
            ? IntStream.empty()
            : IntStream.range(0, objectCount()).filter(object -> tags(object).contains(tag));
    return IntStream.concat(named, tagged)
        .filter(object -> !passesOver(effect, object))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * A site's stores are struck only for their goods, or a delay would count there a second time.
   */
  private boolean passesOver(Effect effect, int object) {
    return object < firmCount
        && effect.inventory() == null
        && sites.isStore(id(object))
        && !effect.targets().contains(id(object));
  }

  /** Whether an object is a site's store for one of some others, whose delay covers its goods. */
  boolean feedsAnother(int object, int[] others) {
    return object < firmCount
        && sites.isStore(id(object))
        && IntStream.of(outgoing[object])
            .anyMatch(link -> IntStream.of(others).anyMatch(other -> other == buyer[link]));
  }

  Map<String, Double> crossTerms(int market) {
    return market(market).demand() instanceof Demand.Linear linear ? linear.cross() : Map.of();
  }

  private synchronized Map<String, Integer> otherObjectById() {
    for (int object = agentCount() + otherObjectById.size(); object < objectCount(); object++) {
      otherObjectById.put(id(object), object);
    }
    return otherObjectById;
  }

  public List<String> tags(int object) {
    if (object < agentCount()) {
      return object < firmCount ? firm(object).tags() : market(object - firmCount).tags();
    }
    return isResource(object)
        ? resource(object - resourceObject(0)).tags()
        : link(object - agentCount()).tags();
  }
}
