package equichain;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import equichain.economy.Economy;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Plan;
import equichain.model.Demand;
import equichain.model.Link;
import equichain.model.Model;
import equichain.simulation.Aftermath;
import equichain.simulation.RunSetup;
import equichain.study.SolverEngine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** OR-Tools' answers to {@link LinearNetworks}. */
public final class LinearPeers {
  static {
    Loader.loadNativeLibraries();
  }

  private LinearPeers() {}

  /** The least cost of a transport problem, by MinCostFlow. */
  public static long leastTransportCost(Model model) {
    MinCostFlow flow = new MinCostFlow();
    try {
      Map<String, Integer> node = new HashMap<>(Map.of("", 0));
      model.firms().forEach(firm -> node.put(firm.id(), node.size()));
      model.markets().forEach(market -> node.put(market.id(), node.size()));
      long demand = 0;
      for (var market : model.markets()) {
        long quantity = (long) ((Demand.Fixed) market.demand()).quantity().mean();
        flow.setNodeSupply(node.get(market.id()), -quantity);
        demand += quantity;
      }
      flow.setNodeSupply(0, demand);
      for (var firm : model.firms()) {
        flow.addArcWithCapacityAndUnitCost(0, node.get(firm.id()), (long) firm.capacity(), 0);
      }
      for (Link link : model.links()) {
        flow.addArcWithCapacityAndUnitCost(
            node.get(link.from()), node.get(link.to()), demand, (long) link.cost().linear().mean());
      }
      if (flow.solve() != MinCostFlowBase.Status.OPTIMAL) {
        throw new IllegalStateException("MinCostFlow found no optimum");
      }
      return flow.getOptimalCost();
    } finally {
      flow.delete();
    }
  }

  /** The plan of a model whose news comes in period 0. */
  public static Plan firstPlan(Model model) {
    Aftermath run = new Aftermath(RunSetup.of(Terms.of(model)).with(new SolverEngine()), List.of());
    run.next();
    return (Plan) run.simulation().problem();
  }

  /** What its activities cost, less what the markets would pay for all that they get. */
  public static double netCost(Economy economy, State state) {
    return IntStream.range(0, state.flow.length)
        .mapToDouble(activity -> netUnitCost(economy, activity) * state.flow[activity])
        .sum();
  }

  private static double netUnitCost(Economy economy, int activity) {
    int to = economy.structure.to[activity];
    return economy.costs.linear[activity]
        - (to < economy.structure.marketCount ? economy.demand.maxPrice[to] : 0);
  }

  /** The least {@link #netCost} of an economy of goods and markets, as a request to GLOP. */
  public static MPModelRequest forGlop(Economy economy) {
    Structure structure = economy.structure;
    MPModelProto.Builder programme = MPModelProto.newBuilder();
    MPConstraintProto.Builder[] rows = new MPConstraintProto.Builder[structure.balanceCount];
    for (int balance = 0; balance < rows.length; balance++) {
      boolean market = balance < structure.marketCount;
      double level = (market ? economy.demand.level[balance] : 0) - economy.supply[balance];
      rows[balance] =
          MPConstraintProto.newBuilder()
              .setLowerBound(market ? Double.NEGATIVE_INFINITY : level)
              .setUpperBound(
                  structure.kind[balance] == Structure.Kind.SINK
                      ? Double.POSITIVE_INFINITY
                      : level);
    }
    for (int activity = 0; activity < structure.activityCount; activity++) {
      int column = activity;
      programme.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(0)
              .setUpperBound(economy.costs.capacity[activity])
              .setObjectiveCoefficient(netUnitCost(economy, activity)));
      structure.visit(
          activity, (balance, units) -> rows[balance].addVarIndex(column).addCoefficient(units));
    }
    for (MPConstraintProto.Builder row : rows) {
      programme.addConstraint(row);
    }
    return MPModelRequest.newBuilder()
        .setModel(programme)
        .setSolverType(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING)
        .build();
  }

  public static double optimum(MPModelRequest request) {
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      throw new IllegalStateException("GLOP: " + response.getStatus());
    }
    return response.getObjectiveValue();
  }
}
