package equichain.economy;

import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A model's structure in flat arrays, which nobody changes. Firms, markets and links are numbered
 * in the model's order. Where one number must stand for any of them (an <em>object</em>), firms
 * come first, then markets, then links.
 */
@Internal
public final class Network {
  /** In {@link #saleGroup}: a link that carries no markup. */
  public static final int NO_GROUP = -1;

  public final Model model;
  public final int firmCount;
  public final int marketCount;
  public final int linkCount;

  /** By link: the firm that sells. */
  public final int[] seller;

  /** By link: the object that buys. */
  public final int[] buyer;

  /** By firm: its links out. */
  public final int[][] outgoing;

  /** By firm or market, as an object: its links in. */
  public final int[][] incoming;

  /** The firms, each after all of its suppliers. */
  public final int[] upstreamFirst;

  /** By firm: the length of the longest chain of suppliers above it. */
  public final int[] tier;

  /** By firm: the firms named in its cost. */
  public final int[][] rivals;

  /** By market: the markets named in its demand. */
  public final int[][] crossMarkets;

  /** By link: the group of one owner's Cournot links into one market that it belongs to. */
  public final int[] saleGroup;

  /** By group: its links. */
  public final int[][] groupLinks;

  /** By market: how many owners sell there with Cournot conduct. */
  public final int[] cournotOwners;

  private final Map<String, Integer> agentById = new HashMap<>();

  private record OwnerAtMarket(String owner, int market) {}

  public Network(Model model) {
    this.model = model;
    firmCount = model.firms().size();
    marketCount = model.markets().size();
    linkCount = model.links().size();
    model.firms().forEach(firm -> agentById.put(firm.id(), agentById.size()));
    model.markets().forEach(market -> agentById.put(market.id(), agentById.size()));
    seller = model.links().stream().mapToInt(link -> agent(link.from())).toArray();
    buyer = model.links().stream().mapToInt(link -> agent(link.to())).toArray();
    outgoing = linksBy(seller, firmCount);
    incoming = linksBy(buyer, firmCount + marketCount);
    tier = new int[firmCount];
    upstreamFirst = sortFirms();
    rivals = named(firmCount, firm -> firm(firm).cost().rivals(), agent -> agent);
    crossMarkets = named(marketCount, this::crossTerms, agent -> agent - firmCount);
    saleGroup = new int[linkCount];
    cournotOwners = new int[marketCount];
    groupLinks = linksBy(saleGroup, groupCournotSales());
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

  public boolean produces(int firm) {
    return incoming[firm].length == 0;
  }

  /** The market that a link leads into; negative where a firm buys. */
  public int marketOf(int link) {
    return buyer[link] - firmCount;
  }

  /** The links into a market. */
  public int[] into(int market) {
    return incoming[firmCount + market];
  }

  public int agentCount() {
    return firmCount + marketCount;
  }

  public int objectCount() {
    return agentCount() + linkCount;
  }

  /** The object number of a firm or market. */
  public int agent(String id) {
    Integer agent = agentById.get(id);
    if (agent == null) {
      throw new ModelException(id, "no firm or market has this id");
    }
    return agent;
  }

  /** The id of an object. */
  public String id(int object) {
    if (object < firmCount) {
      return firm(object).id();
    }
    return object < agentCount()
        ? market(object - firmCount).id()
        : link(object - agentCount()).id();
  }

  /** The objects that an effect names, each once and in order. */
  public int[] targets(Effect effect) {
    IntStream named = effect.targets().stream().mapToInt(this::object);
    String tag = effect.tag();
    IntStream tagged =
        tag == null
            ? IntStream.empty()
            : IntStream.range(0, objectCount()).filter(object -> tags(object).contains(tag));
    return IntStream.concat(named, tagged).distinct().sorted().toArray();
  }

  Map<String, Double> crossTerms(int market) {
    return market(market).demand() instanceof Demand.Linear linear ? linear.cross() : Map.of();
  }

  private int object(String id) {
    if (agentById.containsKey(id)) {
      return agent(id);
    }
    Integer link = linkById().get(id);
    if (link == null) {
      throw new ModelException(id, "no firm, market or link has this id");
    }
    return agentCount() + link;
  }

  // Filled when first needed: most large networks never name a link.
  private final Map<String, Integer> linkById = new HashMap<>();

  private synchronized Map<String, Integer> linkById() {
    for (int link = linkById.size(); link < linkCount; link++) {
      linkById.put(link(link).id(), link);
    }
    return linkById;
  }

  private List<String> tags(int object) {
    if (object < firmCount) {
      return firm(object).tags();
    }
    return object < agentCount()
        ? market(object - firmCount).tags()
        : link(object - agentCount()).tags();
  }

  private int[][] named(int count, IntFunction<Map<String, Double>> terms, IntUnaryOperator index) {
    int[][] named = new int[count][];
    Arrays.setAll(
        named, i -> terms.apply(i).keySet().stream().mapToInt(this::agent).map(index).toArray());
    return named;
  }

  private static int[][] linksBy(int[] key, int keyCount) {
    int[] sizes = new int[keyCount];
    for (int k : key) {
      if (k >= 0) {
        sizes[k]++;
      }
    }
    int[][] links = new int[keyCount][];
    Arrays.setAll(links, k -> new int[sizes[k]]);
    for (int link = key.length - 1; link >= 0; link--) {
      if (key[link] >= 0) {
        links[key[link]][--sizes[key[link]]] = link;
      }
    }
    return links;
  }

  private int[] sortFirms() {
    int[] waiting = new int[firmCount];
    List<Integer> order = new ArrayList<>();
    for (int firm = 0; firm < firmCount; firm++) {
      waiting[firm] = incoming[firm].length;
      if (waiting[firm] == 0) {
        order.add(firm);
      }
    }
    for (int done = 0; done < order.size(); done++) {
      int firm = order.get(done);
      for (int link : outgoing[firm]) {
        int next = buyer[link];
        if (next < firmCount) {
          tier[next] = Math.max(tier[next], tier[firm] + 1);
          if (--waiting[next] == 0) {
            order.add(next);
          }
        }
      }
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  private int groupCournotSales() {
    Map<OwnerAtMarket, Integer> groups = new HashMap<>();
    Arrays.fill(saleGroup, NO_GROUP);
    for (int link = 0; link < linkCount; link++) {
      Firm firm = firm(seller[link]);
      int market = marketOf(link);
      if (market >= 0 && firm.conduct() == Firm.Conduct.COURNOT) {
        int fresh = groups.size();
        saleGroup[link] =
            groups.computeIfAbsent(new OwnerAtMarket(firm.ownerOrSelf(), market), key -> fresh);
        cournotOwners[market] += groups.size() - fresh;
      }
    }
    return groups.size();
  }
}
