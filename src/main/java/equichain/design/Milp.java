package equichain.design;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A mixed-integer linear program to maximise, solved by SCIP. This is the only class that touches
 * OR-Tools. Rows and the objective are scaled, so the solver's tolerances do not depend on units.
 */
final class Milp {
  static final int ANY_NODES = -1;

  /** The largest objective coefficient, which keeps unlikely scenarios' clear of the tolerances. */
  private static final double OBJECTIVE_SCALE = 1e3;

  /** What is turned off took much time on designs and did not narrow their gaps. */
  private static final String SETTINGS =
      """
      misc/catchctrlc = FALSE
      numerics/feastol = 1e-7
      conflict/enable = FALSE
      separating/clique/freq = -1
      separating/gomory/freq = -1
      separating/mcf/freq = -1
      separating/rlt/freq = -1
      separating/zerohalf/freq = -1
      heuristics/alns/freq = -1
      heuristics/conflictdiving/freq = -1
      heuristics/farkasdiving/freq = -1
      heuristics/feaspump/freq = -1
      branching/relpscost/maxreliable = 1
      branching/relpscost/sbiterquot = 0.1
      """;

  private static boolean loaded;

  private record Variable(boolean binary, double upperBound, double objective, int priority) {}

  /** A constraint {@code Σ coefficient·variable ≤ limit}. */
  static final class Row {
    private final double limit;
    private final Map<Integer, Double> terms = new LinkedHashMap<>();

    private Row(double limit) {
      this.limit = limit;
    }

    Row add(int variable, double coefficient) {
      terms.merge(variable, coefficient, Double::sum);
      return this;
    }
  }

  /**
   * What the solver found.
   *
   * @param ones the binary variables that are 1; null where it found no solution
   * @param bound on the objective; infinite where it has none
   */
  record Solution(@Nullable BitSet ones, double objective, double bound, boolean optimal) {
    static final Solution NONE =
        new Solution(null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    /** The better answer and the tighter bound of two searches. */
    Solution improvedBy(Solution other) {
      Solution better = other.objective > objective ? other : this;
      return new Solution(
          better.ones, better.objective, Math.min(bound, other.bound), optimal || other.optimal);
    }
  }

  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** Loads the native library, once. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader can return with nothing loaded, so make a native call.
      MPSolver.infinity();
    } catch (RuntimeException | LinkageError e) {
      throw new SolverUnavailableException(e);
    }
    loaded = true;
  }

  /** The solver branches first on the variables of the highest priority. */
  int binary(double objective, int priority) {
    variables.add(new Variable(true, 1, objective, priority));
    return variables.size() - 1;
  }

  /** A variable from 0 to a bound. */
  int continuous(double upperBound, double objective) {
    variables.add(new Variable(false, upperBound, objective, 0));
    return variables.size() - 1;
  }

  Row atMost(double limit) {
    Row row = new Row(limit);
    rows.add(row);
    return row;
  }

  /** Solves to a relative gap, or until the deadline or a number of nodes. */
  Solution maximise(double gap, Deadline deadline, int nodeLimit) {
    if (variables.isEmpty()) {
      return new Solution(new BitSet(), 0, 0, true);
    }
    if (deadline.hasPassed()) {
      return Solution.NONE;
    }
    load();
    double largest = variables.stream().mapToDouble(v -> Math.abs(v.objective())).max().orElse(0);
    double unit = largest > 0 ? largest / OBJECTIVE_SCALE : 1;
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model(unit))
            .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
            .setSolverSpecificParameters(
                SETTINGS + "limits/gap = " + gap + "\nlimits/totalnodes = " + nodeLimit)
            .setSolverTimeLimitSeconds(Math.max(1e-3, Math.min(1e9, deadline.secondsLeft())))
            .build();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    MPSolverResponseStatus status = response.getStatus();
    if (status == MPSolverResponseStatus.MPSOLVER_NOT_SOLVED) {
      return Solution.NONE;
    }
    boolean optimal = status == MPSolverResponseStatus.MPSOLVER_OPTIMAL;
    if (!optimal && status != MPSolverResponseStatus.MPSOLVER_FEASIBLE) {
      throw new IllegalStateException(
          "the MILP solver failed: " + status + " " + response.getStatusStr());
    }
    BitSet ones = new BitSet();
    for (int i = 0; i < variables.size(); i++) {
      ones.set(i, variables.get(i).binary() && response.getVariableValue(i) > 0.5);
    }
    return new Solution(
        ones,
        unit * response.getObjectiveValue(),
        unit * response.getBestObjectiveBound(),
        optimal);
  }

  private MPModelProto model(double objectiveUnit) {
    MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
    for (Variable variable : variables) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(0)
              .setUpperBound(variable.upperBound())
              .setIsInteger(variable.binary())
              .setBranchingPriority(variable.priority())
              .setObjectiveCoefficient(variable.objective() / objectiveUnit));
    }
    for (Row row : rows) {
      double unit = row.terms.values().stream().mapToDouble(Math::abs).max().orElse(0);
      if (unit > 0) {
        MPConstraintProto.Builder constraint =
            MPConstraintProto.newBuilder().setUpperBound(row.limit / unit);
        row.terms.forEach((i, value) -> constraint.addVarIndex(i).addCoefficient(value / unit));
        model.addConstraint(constraint);
      }
    }
    return model.build();
  }
}
