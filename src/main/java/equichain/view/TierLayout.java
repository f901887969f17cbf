package equichain.view;

import equichain.economy.Network;
import equichain.model.Firm;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places a network in columns, from producers to markets, and its resources in a column after
 * those. Its <em>agents</em> are the firms, markets and resources, by their object numbers.
 *
 * <p>Every link runs to a later column, but for those that close a cycle. Such a link turns round
 * after its seller, passes back through the columns, and turns again before its buyer.
 *
 * <p>Where all firms have roles and no link runs against their order, roles do not share a column.
 * Barycentre sweeps order each column, and the order with the fewest crossings is kept. A link that
 * skips columns gets a waypoint in each, clear of the agents there; where that would take too many,
 * such links run straight and still pull on their ends. A sweep takes O(links · log links).
 */
@Internal
public final class TierLayout {
  private static final int SWEEPS = 12;
  private static final int MOST_WAYPOINTS = 2000;

  /** The room that a waypoint takes, where an agent takes 1. */
  private static final double WAYPOINT_ROOM = 0.16;

  /** A link that runs back needs more, for its arrows. */
  private static final double RETURN_ROOM = 0.3;

  /** An agent or a waypoint. */
  private static final class Spot {
    final int column;
    final double room;
    final List<Spot> before = new ArrayList<>();
    final List<Spot> after = new ArrayList<>();
    int rank;
    double position;
    double wish;

    /** The agent of the same column at which a link that runs back turns. */
    @Nullable Spot turnsAt;

    Spot(int column, double room) {
      this.column = column;
      this.room = room;
    }
  }

  private final Network network;
  private final List<Spot> agents = new ArrayList<>();
  private final List<List<Spot>> columns = new ArrayList<>();
  private final List<List<Spot>> routes = new ArrayList<>();

  public TierLayout(Network network) {
    this.network = network;
    int[] column = assignColumns();
    for (int agent = 0; agent < network.agentCount(); agent++) {
      agents.add(add(column[agent], 1));
    }
    if (network.resourceCount > 0) {
      columns.add(new ArrayList<>());
      network.model.resources().forEach(resource -> agents.add(add(columns.size() - 1, 1)));
    }
    connect();
    order();
    straighten();
  }

  /** All firms, markets and resources, in order. */
  public int[] agents() {
    return IntStream.range(0, agents.size())
        .map(i -> i < network.agentCount() ? i : i + network.linkCount)
        .toArray();
  }

  private Spot spot(int agent) {
    return agents.get(network.isResource(agent) ? agent - network.linkCount : agent);
  }

  public int columnCount() {
    return columns.size();
  }

  public int column(int agent) {
    return spot(agent).column;
  }

  /** The place in its column, between 0 (top) and 1 (bottom). */
  public double position(int agent) {
    return spot(agent).position;
  }

  /** Whether a link leads to its seller's column or to an earlier one. */
  public boolean runsBack(int link) {
    return column(network.buyer[link]) <= column(network.seller[link]);
  }

  /**
   * A link's position in each column that it passes, from the seller on; empty where it runs
   * straight. One that runs back also passes its seller's column and its buyer's.
   */
  public double[] waypoints(int link) {
    return routes.get(link).stream().mapToDouble(spot -> spot.position).toArray();
  }

  /** The agents of a column, from the top down. */
  public int[] agentsIn(int column) {
    return Arrays.stream(agents())
        .filter(agent -> column(agent) == column)
        .boxed()
        .sorted(Comparator.comparingDouble(this::position))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** "Markets", "Resources", the role or the one tag that a column's firms share, or its number. */
  public String title(int column) {
    int markets = columns.size() - (network.resourceCount > 0 ? 2 : 1);
    if (column >= markets) {
      return column == markets ? "Markets" : "Resources";
    }
    List<Firm.Role> roles =
        Arrays.stream(agentsIn(column)).mapToObj(f -> network.firm(f).role()).distinct().toList();
    List<List<String>> tags =
        Arrays.stream(agentsIn(column)).mapToObj(f -> network.firm(f).tags()).distinct().toList();
    boolean oneTag = agentsIn(column).length > 1 && tags.size() == 1 && tags.get(0).size() == 1;
    if (oneTag && roles.stream().allMatch(Objects::isNull)) {
      return tags.get(0).get(0);
    }
    if (roles.size() != 1 || roles.get(0) == null) {
      return "Tier " + (column + 1);
    }
    String role = roles.get(0).name();
    return role.charAt(0) + role.substring(1).toLowerCase(Locale.ROOT) + "s";
  }

  private int[] assignColumns() {
    int[] stage = stages();
    int[] column = new int[network.agentCount()];
    int next = 0;
    for (int current = 0; current < Firm.Role.values().length; current++) {
      int first = next;
      for (int firm : network.upstreamFirst) {
        if (stage[firm] == current) {
          column[firm] = first;
          for (int link : network.incoming[firm]) {
            if (!network.leadsBack(link)) {
              column[firm] = Math.max(column[firm], column[network.seller[link]] + 1);
            }
          }
          next = Math.max(next, column[firm] + 1);
        }
      }
    }
    Arrays.fill(column, network.firmCount, column.length, next);
    for (int i = 0; i <= next; i++) {
      columns.add(new ArrayList<>());
    }
    return column;
  }

  /** By firm: its role's number, or 0 for all where roles are missing or links run against them. */
  private int[] stages() {
    int[] none = new int[network.firmCount];
    if (network.model.firms().stream().anyMatch(firm -> firm.role() == null)) {
      return none;
    }
    List<Firm.Role> roles = List.of(Firm.Role.values());
    int[] stage = new int[network.firmCount];
    Arrays.setAll(stage, f -> roles.indexOf(Objects.requireNonNull(network.firm(f).role())));
    for (int link = 0; link < network.linkCount; link++) {
      if (network.marketOf(link) < 0 && stage[network.buyer[link]] < stage[network.seller[link]]) {
        return none;
      }
    }
    return stage;
  }

  private Spot add(int column, double room) {
    Spot spot = new Spot(column, room);
    columns.get(column).add(spot);
    return spot;
  }

  /** Parallel links share one route. */
  private void connect() {
    long skipped = 0;
    for (int link = 0; link < network.linkCount; link++) {
      skipped += Math.abs(column(network.buyer[link]) - column(network.seller[link]) - 1);
    }
    int[] first = firstWithSameEnds();
    boolean withWaypoints = skipped <= MOST_WAYPOINTS;
    for (int link = 0; link < network.linkCount; link++) {
      Spot seller = agents.get(network.seller[link]);
      Spot buyer = agents.get(network.buyer[link]);
      routes.add(
          first[link] < link ? routes.get(first[link]) : route(seller, buyer, withWaypoints));
    }
  }

  /** By link: itself, or the first that runs parallel to it. */
  private int[] firstWithSameEnds() {
    int[] first = new int[network.linkCount];
    int[] firstInto = new int[network.agentCount()];
    for (int[] links : network.outgoing) {
      for (int i = links.length - 1; i >= 0; i--) {
        firstInto[network.buyer[links[i]]] = links[i];
      }
      for (int link : links) {
        first[link] = firstInto[network.buyer[link]];
      }
    }
    return first;
  }

  private List<Spot> route(Spot seller, Spot buyer, boolean withWaypoints) {
    if (buyer.column <= seller.column) {
      return withWaypoints ? routeBack(seller, buyer) : List.of();
    }
    List<Spot> route = new ArrayList<>();
    Spot last = seller;
    while (last != buyer) {
      Spot next = buyer;
      if (withWaypoints && last.column + 1 < buyer.column) {
        next = add(last.column + 1, WAYPOINT_ROOM);
        route.add(next);
      }
      last.after.add(next);
      next.before.add(last);
      last = next;
    }
    return route.isEmpty() ? List.of() : route;
  }

  private List<Spot> routeBack(Spot seller, Spot buyer) {
    List<Spot> route = new ArrayList<>();
    for (int column = seller.column; column >= buyer.column; column--) {
      Spot spot = new Spot(column, RETURN_ROOM);
      spot.turnsAt = column == seller.column ? seller : column == buyer.column ? buyer : null;
      List<Spot> others = columns.get(column);
      others.add(spot.turnsAt == null ? others.size() : others.indexOf(spot.turnsAt) + 1, spot);
      if (!route.isEmpty()) {
        spot.after.add(route.get(route.size() - 1));
        route.get(route.size() - 1).before.add(spot);
      }
      route.add(spot);
    }
    return route;
  }

  private static void keepTurnsByTheirAgents(List<Spot> column) {
    for (Spot spot : column) {
      if (spot.turnsAt != null) {
        spot.wish = spot.turnsAt.wish;
      }
    }
  }

  private void order() {
    columns.forEach(TierLayout::spread);
    List<List<Spot>> best = columns.stream().map(List::copyOf).toList();
    long fewest = crossings();
    for (int sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
      boolean forward = sweep % 2 == 0;
      for (int i = 1; i < columns.size(); i++) {
        List<Spot> column = columns.get(forward ? i : columns.size() - 1 - i);
        // Rounded, so that agents with the same neighbours keep the model's order.
        column.forEach(s -> s.wish = (float) barycentre(forward ? s.before : s.after, s.position));
        keepTurnsByTheirAgents(column);
        column.sort(Comparator.comparingDouble(spot -> spot.wish));
        spread(column);
      }
      long crossings = crossings();
      if (crossings < fewest) {
        fewest = crossings;
        best = columns.stream().map(List::copyOf).toList();
      }
    }
    for (int i = 0; i < columns.size(); i++) {
      columns.set(i, best.get(i));
      spread(columns.get(i));
    }
  }

  private static double barycentre(List<Spot> neighbours, double otherwise) {
    double sum = 0;
    for (Spot neighbour : neighbours) {
      sum += neighbour.position;
    }
    return neighbours.isEmpty() ? otherwise : sum / neighbours.size();
  }

  private static void spread(List<Spot> column) {
    for (int rank = 0; rank < column.size(); rank++) {
      column.get(rank).rank = rank;
      column.get(rank).position = (rank + 0.5) / column.size();
    }
  }

  /** Counts crossings between neighbouring columns as inversions, with a Fenwick tree. */
  private long crossings() {
    long crossings = 0;
    for (int i = 1; i < columns.size(); i++) {
      int[] tree = new int[columns.get(i).size() + 1];
      for (Spot from : columns.get(i - 1)) {
        int[] ranks =
            from.after.stream()
                .filter(to -> to.column == from.column + 1)
                .mapToInt(to -> to.rank)
                .toArray();
        for (int rank : ranks) {
          for (int k = rank + 2; k < tree.length; k += k & -k) {
            crossings += tree[k];
          }
        }
        for (int rank : ranks) {
          for (int k = rank + 1; k > 0; k -= k & -k) {
            tree[k]++;
          }
        }
      }
    }
    return crossings;
  }

  /** Moves the spots of columns with waypoints towards their neighbours, keeping their order. */
  private void straighten() {
    double unit = 1 / columns.stream().mapToDouble(TierLayout::room).max().orElse(1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (List<Spot> column : columns) {
        if (room(column) < column.size()) {
          for (Spot spot : column) {
            spot.wish =
                (barycentre(spot.before, spot.position) + barycentre(spot.after, spot.position))
                    / 2;
          }
          keepTurnsByTheirAgents(column);
          placeNearWishes(column, unit);
        }
      }
    }
  }

  private static double room(List<Spot> column) {
    return column.stream().mapToDouble(spot -> spot.room).sum();
  }

  /** The nearest positions that leave each spot its room: isotonic regression, by pooling. */
  private static void placeNearWishes(List<Spot> column, double unit) {
    double[] poolSum = new double[column.size()];
    int[] poolSize = new int[column.size()];
    int pools = 0;
    double taken = 0;
    for (Spot spot : column) {
      spot.position = taken + unit * spot.room / 2;
      taken += unit * spot.room;
      poolSum[pools] = spot.wish - spot.position;
      poolSize[pools++] = 1;
      while (pools > 1
          && poolSum[pools - 2] / poolSize[pools - 2] > poolSum[pools - 1] / poolSize[pools - 1]) {
        pools--;
        poolSum[pools - 1] += poolSum[pools];
        poolSize[pools - 1] += poolSize[pools];
      }
    }
    int next = 0;
    for (int pool = 0; pool < pools; pool++) {
      double shift = Math.max(0, Math.min(1 - taken, poolSum[pool] / poolSize[pool]));
      for (int i = 0; i < poolSize[pool]; i++) {
        column.get(next++).position += shift;
      }
    }
  }
}
