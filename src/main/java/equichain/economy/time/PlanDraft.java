package equichain.economy.time;

import static equichain.economy.Structure.NONE;

import equichain.economy.Columns;
import equichain.economy.CostCurves;
import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Sellers;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Structure.Kind;
import equichain.economy.scale.Scales;
import equichain.economy.time.Plan.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a plan's balances and activities in any order, and then builds it. */
final class PlanDraft {

  /** A balance, with its supply and its price in the steady state. */
  private record Balance(Place place, Kind kind, double supply, double price) {}

  record Entry(int balance, double units) {}

  /** An activity. It has a unit cost, and either a capacity or the costs of one of the model's. */
  static final class Activity {
    final Place place;
    final int from;
    final int to;
    final double steadyFlow;
    final List<Entry> entries = new ArrayList<>();
    @Nullable Economy source;
    double unitCost;
    double charge;
    double capacity = Double.POSITIVE_INFINITY;
    double arrives = 1;
    int[] rivals = {};

    Activity(Place place, int from, int to, double steadyFlow) {
      this.place = place;
      this.from = from;
      this.to = to;
      this.steadyFlow = steadyFlow;
    }

    Activity costing(double cost, double most) {
      unitCost = cost;
      capacity = most;
      return this;
    }

    Activity losing(double share) {
      arrives = 1 - share;
      return this;
    }

    /** Adds a cost that nobody pays. */
    void charging(double unpaid) {
      charge = unpaid;
    }
  }

  private final List<Balance> balances = new ArrayList<>();
  private final Map<Integer, Double> startPrices = new HashMap<>();
  private final List<Activity> links = new ArrayList<>();
  private final List<Activity> works = new ArrayList<>();
  private final List<Activity> mixes = new ArrayList<>();

  /** The markets of all periods have to come first, period by period. */
  int balance(Place place, Kind kind, double supply, double price) {
    balances.add(new Balance(place, kind, supply, price));
    return balances.size() - 1;
  }

  /** Where the charges make another price than the usual one fit the steady state. */
  void startAt(int balance, double price) {
    startPrices.put(balance, price);
  }

  Activity link(Place place, int from, int to, double steadyFlow) {
    links.add(new Activity(place, from, to, steadyFlow));
    return links.get(links.size() - 1);
  }

  Activity work(Place place, int from, int to, double steadyFlow) {
    works.add(new Activity(place, from, to, steadyFlow));
    return works.get(works.size() - 1);
  }

  Activity mix(Place place, int tally, double steadyFlow) {
    mixes.add(new Activity(place, NONE, tally, steadyFlow));
    return mixes.get(mixes.size() - 1);
  }

  Plan build(
      int firstPeriod,
      Forecast forecast,
      boolean isCycle,
      double[] backlog,
      Outlook outlook,
      Scales scales) {
    Network network = outlook.terms.network;
    List<Activity> all = Stream.of(links, works, mixes).flatMap(List::stream).toList();
    Structure structure = structure(network.structure, all, forecast.horizon());
    State steady = new State(structure);
    Arrays.setAll(steady.flow, activity -> all.get(activity).steadyFlow);
    double[] usualPrices = balances.stream().mapToDouble(Balance::price).toArray();
    Arrays.setAll(steady.price, balance -> startPrices.getOrDefault(balance, usualPrices[balance]));
    Arrays.setAll(
        steady.markupCut,
        market ->
            outlook
                .at(firstPeriod + market / network.marketCount)
                .state()
                .markupCut[market % network.marketCount]);
    Arrays.setAll(steady.spillover, group -> spillover(structure.sellers, group, outlook.steady));
    DemandCurves demand =
        new DemandCurves(
            forecast.terms().stream().map(terms -> terms.demand).toList(),
            structure.crossMarkets,
            backlog);
    int[] origins = balances.stream().mapToInt(balance -> balance.place().origin()).toArray();
    return new Plan(
        network,
        economy(structure, all, demand),
        scales.copiedTo(structure, origins),
        firstPeriod,
        forecast,
        isCycle,
        steady,
        usualPrices,
        all.stream().mapToDouble(activity -> activity.charge).toArray(),
        all.stream().map(activity -> activity.place).toList(),
        balances.stream().map(Balance::place).toList());
  }

  private static double spillover(Sellers sellers, int group, State steady) {
    Sellers usual = steady.structure.sellers;
    return Arrays.stream(usual.groupsAt[sellers.market[group] % steady.structure.marketCount])
        .filter(same -> usual.owner[same] == sellers.owner[group])
        .mapToDouble(same -> steady.spillover[same])
        .sum();
  }

  private Structure structure(Structure model, List<Activity> all, int horizon) {
    Columns columns = new Columns(all.size());
    for (Activity activity : all) {
      columns.add(activity.from, activity.to);
      columns.letArrive(activity.arrives);
      activity.entries.forEach(entry -> columns.addEntry(entry.balance(), entry.units()));
    }
    int[][] crossMarkets = new int[horizon * model.marketCount][];
    for (int market = 0; market < crossMarkets.length; market++) {
      int first = market - market % model.marketCount;
      crossMarkets[market] =
          Arrays.stream(model.crossMarkets[market - first]).map(k -> first + k).toArray();
    }
    int[] owners =
        links.stream()
            .mapToInt(
                link ->
                    reachesMarket(link) && model.sellers.isCournot(link.place.origin())
                        ? model.sellers.owner[model.sellers.groupOf[link.place.origin()]]
                        : NONE)
            .toArray();
    int[] noStock = new int[works.size()];
    Arrays.fill(noStock, NONE);
    return new Structure(
        balances.stream().map(Balance::kind).toArray(Kind[]::new),
        columns,
        new Sellers(owners, columns.to, crossMarkets),
        noStock,
        works.stream().map(work -> work.rivals).toArray(int[][]::new),
        crossMarkets,
        model.hasCycles);
  }

  private boolean reachesMarket(Activity link) {
    return link.source != null && balances.get(link.to).kind() == Kind.MARKET;
  }

  private Economy economy(Structure structure, List<Activity> all, DemandCurves demand) {
    CostCurves costs = new CostCurves(all.size());
    double[] buyerBase = new double[links.size()];
    double[] buyerSlope = new double[links.size()];
    double[] spotDuty = new double[links.size()];
    double[][] rivalWeights = new double[works.size()][0];
    for (int i = 0; i < all.size(); i++) {
      Activity activity = all.get(i);
      Economy source = activity.source;
      int origin = activity.place.origin();
      if (source == null) {
        costs.linear[i] = activity.unitCost + activity.charge;
        costs.capacity[i] = activity.capacity;
        continue;
      }
      costs.copy(i, source.costs, origin);
      costs.linear[i] += activity.unitCost;
      if (structure.isMix(i)) {
        continue;
      }
      if (i < links.size()) {
        spotDuty[i] = source.spotDuty[origin];
      }
      if (i >= links.size()) {
        rivalWeights[i - links.size()] = source.rivalWeights[origin - source.structure.linkCount];
      } else if (reachesMarket(activity)) {
        buyerBase[i] = source.buyerBase[origin];
        buyerSlope[i] = source.buyerSlope[origin];
      } else if (balances.get(activity.to).place().role() == Plan.Role.GATE) {
        // Only a market knows of buyer costs, so before its gate they count as the link's own.
        costs.linear[i] += source.buyerBase[origin];
        costs.quadratic[i] += source.buyerSlope[origin] / 2;
      }
    }
    double[] supply = balances.stream().mapToDouble(Balance::supply).toArray();
    return new Economy(
        structure, costs, demand, supply, rivalWeights, buyerBase, buyerSlope, spotDuty);
  }
}
