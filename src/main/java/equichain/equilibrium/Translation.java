package equichain.equilibrium;

import static equichain.equilibrium.Program.NONE;

import equichain.economy.Closures;
import equichain.economy.CostCurves;
import equichain.economy.DemandCurves;
import equichain.economy.Economy;
import equichain.economy.Gluts;
import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.Sellers;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Program.Point;
import equichain.model.Bid;
import equichain.model.Tolerance;
import equichain.numerics.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes each part of an economy as a {@link Program}, and translates between states and points.
 * What is closed has no arc, and what is cut off or unlimited has no node. An owner's several
 * Cournot links into a market meet in a node, so that one arc carries their markup.
 */
final class Translation {
  final Economy economy;
  final Scales scales;
  final PoolUnits units;
  final Closures closures;

  /** By activity, by balance and by group: the arc or node within its part's program. */
  final int[] arcOf;

  private final int[] nodeOf;
  private final int[] groupNode;
  private final int[] groupArc;
  private final int[] spilloverNode;

  /** By balance: the arc that takes what is left of a by-product or resource. */
  private final int[] spareArc;

  private final Structure structure;
  private final BitSet gluts;
  private final boolean inTime;

  Translation(Problem problem, Scales scales) {
    economy = problem.economy;
    inTime = problem.network.isInTime();
    this.scales = scales;
    structure = economy.structure;
    units = new PoolUnits(structure, scales);
    closures = new Closures(economy);
    gluts = Gluts.in(economy);
    arcOf = new int[structure.activityCount];
    nodeOf = new int[structure.balanceCount];
    spareArc = new int[structure.balanceCount];
    groupNode = new int[structure.sellers.count()];
    spilloverNode = new int[structure.sellers.count()];
    groupArc = new int[structure.sellers.count()];
  }

  Program programOf(Part part) {
    int nodes = 0;
    for (int balance : part.balances) {
      boolean binds =
          !closures.isCutOff(balance)
              && Double.isFinite(economy.supply[balance])
              && structure.kind[balance] != Structure.Kind.SINK;
      nodeOf[balance] = binds || balance < structure.marketCount ? nodes++ : NONE;
    }
    int[] groups = groupsOf(part);
    for (int group : groups) {
      groupNode[group] = structure.sellers.links[group].length > 1 ? nodes++ : NONE;
      spilloverNode[group] = structure.sellers.sources.get(group).isEmpty() ? NONE : nodes++;
    }
    Program program =
        new Program(
            nodes,
            part.activities.length
                + nodes
                + Arrays.stream(part.markets)
                    .map(k -> 2 + economy.demand.bids.get(k).size())
                    .sum());
    for (int activity : part.activities) {
      arcOf[activity] = closures.isClosed(activity) ? NONE : addActivity(program, activity);
    }
    for (int work : part.works) {
      addRivals(program, work);
      if (closures.isClosed(structure.activity(work))) {
        structure.visitEntries(
            structure.activity(work),
            (balance, amount) -> {
              if (structure.kind[balance] == Structure.Kind.GOOD && nodeOf[balance] != NONE) {
                program.idleInputs.set(nodeOf[balance]);
              }
            });
      }
    }
    for (int balance : part.balances) {
      if (nodeOf[balance] != NONE) {
        addBalance(program, balance);
      }
    }
    addMarkups(program);
    return program;
  }

  private int[] groupsOf(Part part) {
    return Arrays.stream(part.markets)
        .flatMap(k -> Arrays.stream(structure.sellers.groupsAt[k]))
        .toArray();
  }

  private int addActivity(Program program, int activity) {
    CostCurves costs = economy.costs;
    int to = structure.to[activity];
    int from = structure.from[activity];
    double flowUnit = units.flow(to);
    double priceUnit = units.price(to);
    int head = nodeOf[to] == NONE ? program.nodeCount : nodeOf[to];
    double slope = 2 * costs.quadratic[activity];
    if (activity < structure.linkCount) {
      int group = structure.sellers.groupOf[activity];
      head = group == NONE || groupNode[group] == NONE ? head : groupNode[group];
      slope += economy.countedBuyerSlope(activity);
    }
    int arc =
        program.addArc(
            from == NONE ? program.nodeCount : nodeOf[from],
            head,
            economy.firstUnitCost(activity) / priceUnit);
    program.slope[arc] = slope * (flowUnit / priceUnit);
    program.capacity[arc] = costs.capacity[activity] / flowUnit;
    program.perFlow[arc] = flowUnit / scales.flowOf(activity);
    program.perPrice[arc] = priceUnit / scales.priceAt(to);
    if (costs.powerCoefficient[activity] > 0) {
      double degree = costs.powerExponent[activity] - 1;
      double weight = costs.powerCoefficient[activity] * (degree + 1) * Math.pow(flowUnit, degree);
      program.curves.put(
          arc, new Curve.Power(weight / priceUnit, degree, 1e-13 / program.perFlow[arc]));
    }
    if (economy.valueMultiple(activity) != 1) {
      program.duties.put(arc, economy.spotDuty[activity]);
    }
    if (structure.hasEntries(activity) || structure.arrives(activity) != 1) {
      addEntries(program, activity, arc);
    }
    return arc;
  }

  private void addEntries(Program program, int activity, int arc) {
    int first = structure.firstEntry[activity];
    int[] balances =
        Arrays.copyOfRange(structure.entryBalance, first, structure.firstEntry[activity + 1]);
    double flowUnit = units.flow(structure.to[activity]);
    double[] amounts = new double[balances.length];
    for (int i = 0; i < amounts.length; i++) {
      amounts[i] = structure.entryUnits[first + i] * flowUnit / units.flow(balances[i]);
    }
    if (structure.arrives(activity) != 1) {
      balances =
          IntStream.concat(Arrays.stream(balances), IntStream.of(structure.to[activity])).toArray();
      amounts =
          DoubleStream.concat(
                  Arrays.stream(amounts), DoubleStream.of(structure.arrives(activity) - 1))
              .toArray();
    }
    SparseVector entries = new SparseVector(balances, amounts).renumbered(nodeOf);
    if (entries.index.length > 0) {
      program.wide.put(arc, entries);
    }
  }

  private void addRivals(Program program, int work) {
    int[] rivals = structure.rivals[work];
    int arc = arcOf[structure.activity(work)];
    if (rivals.length > 0 && arc != NONE) {
      double priceUnit = units.price(structure.output(work));
      double[] weights = new double[rivals.length];
      Arrays.setAll(
          weights,
          i -> economy.rivalWeights[work][i] * units.flow(structure.output(rivals[i])) / priceUnit);
      int[] activities = Arrays.stream(rivals).map(structure::activity).toArray();
      program.rivals.add(
          new Program.RivalTerm(arc, new SparseVector(activities, weights).renumbered(arcOf)));
    }
  }

  private void addBalance(Program program, int balance) {
    int node = nodeOf[balance];
    measureAs(program, node, balance);
    program.supply[node] = economy.supply[balance] / units.flow(balance);
    spareArc[balance] = NONE;
    switch (structure.kind[balance]) {
      case MARKET -> addMarket(program, balance);
      case BYPRODUCT, RESOURCE ->
          spareArc[balance] = addArcAt(program, balance, node, program.nodeCount, 0);
      case GOOD, SINK -> {}
    }
  }

  private void measureAs(Program program, int node, int balance) {
    program.perImbalance[node] = units.flow(balance) / scales.flowAt(balance);
    program.usualPotential[node] = scales.priceAt(balance) / units.price(balance);
  }

  /** Adds an arc that is no activity, and is measured as a balance is. */
  private int addArcAt(Program program, int balance, int from, int to, double unitCost) {
    int arc = program.addArc(from, to, unitCost / units.price(balance));
    program.perFlow[arc] = units.flow(balance) / scales.flowAt(balance);
    program.perPrice[arc] = units.price(balance) / scales.priceAt(balance);
    return arc;
  }

  private void addMarket(Program program, int k) {
    DemandCurves demand = economy.demand;
    int[] others = structure.crossMarkets[k];
    double[] weights = new double[others.length];
    Arrays.setAll(weights, i -> demand.crossWeights[k][i] * units.price(others[i]) / units.flow(k));
    int[] otherNodes = new int[others.length];
    Arrays.setAll(otherNodes, i -> nodeOf[others[i]]);
    MarketNode market =
        new MarketNode(
            demand,
            k,
            nodeOf[k],
            closures.isCutOff(k),
            new SparseVector(otherNodes, weights),
            units);
    program.markets.add(market);
    int ground = program.nodeCount;
    if (Double.isFinite(demand.maxPrice[k]) && !market.starved) {
      market.unmetArc = addArcAt(program, k, ground, market.node, demand.maxPrice[k]);
      if (structure.sellers.haveMarkupsAt(k)) {
        market.cutArc = addArcAt(program, k, ground, ground, demand.maxPrice[k]);
        program.capacity[market.cutArc] = 1;
        program.perFlow[market.cutArc] = 1;
      }
    }
    // Where the price cannot fall below 0 anyway, a floor would only let free goods be dumped.
    if (market.elasticity == 0 && (gluts.get(k) || demand.level[k] <= 0 || others.length > 0)) {
      market.surplusArc = addArcAt(program, k, market.node, ground, 0);
    }
    for (Bid bid : demand.bids.get(k)) {
      if (bid.quantity() == 0) {
        continue;
      }
      int arc = addArcAt(program, k, market.node, ground, -bid.price(0));
      program.capacity[arc] = bid.quantity() / units.flow(k);
      market.bidArcs.add(arc);
      if (bid.price(bid.quantity()) < bid.price(0)) {
        program.curves.put(arc, new Curve.OfBid(bid, units.flow(k), units.price(k)));
      }
    }
  }

  private void addMarkups(Program program) {
    Sellers sellers = structure.sellers;
    Map<Integer, Program.Markup> markups = new LinkedHashMap<>();
    for (MarketNode market : program.markets) {
      for (int group : sellers.groupsAt[market.market]) {
        groupArc[group] = addGroup(program, market, group);
        int spillover = spilloverNode[group] == NONE ? program.nodeCount : spilloverNode[group];
        markups.put(group, new Program.Markup(groupArc[group], market, spillover));
      }
    }
    markups.forEach(
        (group, markup) -> {
          if (markup.arc() != NONE) {
            program.markups.add(markup);
          }
          int k = sellers.market[group];
          List<Spillover.Source> sources = new ArrayList<>();
          for (Sellers.Source source : sellers.sources.get(group)) {
            int other = sellers.market[source.group()];
            double weight =
                economy.demand.crossWeights[other][source.term()]
                    * units.price(other)
                    / units.flow(k);
            sources.add(
                new Spillover.Source(Objects.requireNonNull(markups.get(source.group())), weight));
          }
          if (!sources.isEmpty()) {
            measureAs(program, spilloverNode[group], k);
            program.usualPotential[spilloverNode[group]] = 0;
            program.spillovers.add(new Spillover(spilloverNode[group], sources));
          }
        });
  }

  /** Returns the arc that carries all of a group's sales, or NONE. */
  private int addGroup(Program program, MarketNode market, int group) {
    int[] links = structure.sellers.links[group];
    if (groupNode[group] != NONE) {
      measureAs(program, groupNode[group], market.market);
    }
    if (closures.allClosed(links)) {
      return NONE;
    }
    return groupNode[group] == NONE
        ? arcOf[links[0]]
        : addArcAt(program, market.market, groupNode[group], market.node, 0);
  }

  /** Writes a point into its part of a state. Cut-off balances are left as they are. */
  void write(Part part, Program program, Point point, State state) {
    for (int activity : part.activities) {
      int arc = arcOf[activity];
      state.flow[activity] =
          arc != NONE && point.flow[arc] >= program.capacity[arc]
              ? economy.costs.capacity[activity]
              : Program.flowOn(arc, point.flow) * units.flow(structure.to[activity]);
    }
    for (int balance : part.balances) {
      if (nodeOf[balance] != NONE) {
        double price = point.potential[nodeOf[balance]] * units.price(balance);
        state.price[balance] =
            structure.kind[balance] == Structure.Kind.GOOD ? price : Math.max(0, price);
      }
    }
    for (MarketNode market : program.markets) {
      int k = market.market;
      double cap = economy.demand.maxPrice[k];
      state.price[k] =
          market.starved || state.price[k] > cap * (1 - Tolerance.LAST_DIGIT)
              ? cap
              : state.price[k];
      // Spillovers depend on whether a price is exactly 0, and in time so does shipping a glut.
      if (market.isFlooded(point) && (inTime || !program.spillovers.isEmpty())) {
        state.price[k] = 0;
      }
      state.markupCut[k] = market.starved ? 1 : Program.flowOn(market.cutArc, point.flow);
      for (int group : structure.sellers.groupsAt[k]) {
        state.spillover[group] =
            spilloverNode[group] == NONE
                ? 0
                : point.potential[spilloverNode[group]] * units.flow(k);
      }
    }
  }

  Point pointOf(Part part, Program program, State state) {
    Point point = program.origin();
    for (int activity : part.activities) {
      put(
          program,
          point,
          arcOf[activity],
          state.flow[activity] / units.flow(structure.to[activity]));
    }
    for (int balance : part.balances) {
      if (nodeOf[balance] != NONE) {
        point.potential[nodeOf[balance]] = state.price[balance] / units.price(balance);
        if (spareArc[balance] != NONE) {
          double spare = economy.supply[balance] + state.netSupply(balance);
          put(program, point, spareArc[balance], spare / units.flow(balance));
        }
      }
    }
    for (MarketNode market : program.markets) {
      putMarket(program, point, market, state);
    }
    return point;
  }

  private void putMarket(Program program, Point point, MarketNode market, State state) {
    int k = market.market;
    double demanded =
        economy.demand.formulaAt(k, state.price[k], economy.demand.crossShift(k, state.price));
    double excess = (economy.supply[k] + state.netSupply(k) - demanded) / units.flow(k);
    for (int arc : market.bidArcs) {
      put(program, point, arc, excess);
      excess -= point.flow[arc];
    }
    put(
        program,
        point,
        market.unmetArc,
        state.price[k] >= economy.demand.maxPrice[k] ? -excess : 0);
    put(program, point, market.surplusArc, state.price[k] <= 0 ? excess : 0);
    put(program, point, market.cutArc, state.markupCut[k]);
    for (int group : structure.sellers.groupsAt[k]) {
      int arc = groupArc[group];
      double spillover = state.spillover[group] / units.flow(k);
      if (spilloverNode[group] != NONE) {
        point.potential[spilloverNode[group]] = spillover;
      }
      if (groupNode[group] != NONE && arc != NONE) {
        put(program, point, arc, state.sum(structure.sellers.links[group]) / units.flow(k));
        point.potential[groupNode[group]] =
            point.potential[market.node]
                - market.keptMarkupPerUnit(point) * (point.flow[arc] + spillover);
      }
    }
  }

  private static void put(Program program, Point point, int arc, double flow) {
    if (arc != NONE) {
      point.flow[arc] = Math.max(0, Math.min(program.capacity[arc], flow));
    }
  }
}
