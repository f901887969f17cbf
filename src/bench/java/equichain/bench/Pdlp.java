package equichain.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.model.Model;
import java.util.stream.IntStream;

/** The equilibrium of price takers with linear demand and no rivals, as a QP for OR-Tools' PDLP. */
final class Pdlp {
  private final MPModelProto.Builder programme = MPModelProto.newBuilder();
  private final MPModelProto built;
  private final int links;

  Pdlp(Model model) {
    Loader.loadNativeLibraries();
    Terms terms = Terms.of(model);
    Network network = terms.network;
    links = network.linkCount;
    for (int link = 0; link < links; link++) {
      quantity(
          terms.costs.linear[link] + terms.economy.buyerBase[link],
          terms.costs.quadratic[link] + terms.economy.buyerSlope[link] / 2,
          terms.costs.capacity[link]);
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      int throughput =
          quantity(
              terms.costs.linear[network.activity(firm)],
              terms.costs.quadratic[network.activity(firm)],
              terms.capacity(firm));
      balance(throughput, network.outgoing[firm]);
      if (!network.produces(firm)) {
        balance(throughput, network.incoming[firm]);
      }
    }
    for (int market = 0; market < network.marketCount; market++) {
      double slope = terms.demand.slope[market];
      balance(
          quantity(-terms.demand.level[market] / slope, 0.5 / slope, Double.POSITIVE_INFINITY),
          network.into(market));
    }
    built = programme.build();
  }

  private int quantity(double linear, double quadratic, double capacity) {
    int index = programme.getVariableCount();
    programme.addVariable(
        MPVariableProto.newBuilder()
            .setLowerBound(0)
            .setUpperBound(capacity)
            .setObjectiveCoefficient(linear));
    programme
        .getQuadraticObjectiveBuilder()
        .addQvar1Index(index)
        .addQvar2Index(index)
        .addCoefficient(quadratic);
    return index;
  }

  private void balance(int total, int[] parts) {
    MPConstraintProto.Builder row =
        MPConstraintProto.newBuilder()
            .setLowerBound(0)
            .setUpperBound(0)
            .addVarIndex(total)
            .addCoefficient(-1);
    for (int part : parts) {
      row.addVarIndex(part).addCoefficient(1);
    }
    programme.addConstraint(row);
  }

  double[] flows(double tolerance) {
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(built)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters(
                    "num_threads: 1 termination_criteria { simple_optimality_criteria { eps_optimal_absolute: "
                        + tolerance
                        + " eps_optimal_relative: "
                        + tolerance
                        + " } }")
                .build());
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      throw new IllegalStateException(
          "PDLP: " + response.getStatus() + " " + response.getStatusStr());
    }
    return IntStream.range(0, links).mapToDouble(response::getVariableValue).toArray();
  }
}
