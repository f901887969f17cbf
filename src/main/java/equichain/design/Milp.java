package equichain.design;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.OptimizationProblemType;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A mixed-integer linear program to maximise, solved by SCIP. This is the only class that touches
 * OR-Tools. Rows and the objective are scaled, so the solver's tolerances do not depend on units.
 *
 * <p>It avoids the calls that take Protocol Buffers, which make Java 24 and later print warnings.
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

  /** Presolving would round off the shortest chords of a {@link ConcaveProgram}. */
  private static final String LINEAR_SETTINGS =
      "use_preprocessing: false use_dual_simplex: true primal_feasibility_tolerance: 1e-10";

  private static boolean loaded;

  private record Variable(boolean binary, double lowerBound, double upperBound, double objective) {}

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
   * @param values of the variables, the binary ones rounded
   * @param bound on the objective; infinite where it has none
   */
  record Solution(List<Double> values, double objective, double bound, boolean optimal) {
    static final Solution NONE =
        new Solution(List.of(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    boolean isFound() {
      return objective > Double.NEGATIVE_INFINITY;
    }

    double value(int variable) {
      return values.get(variable);
    }

    boolean isOne(int variable) {
      return value(variable) > 0.5;
    }

    /** The same answer, now known to be the best. */
    Solution proved() {
      return new Solution(values, objective, objective, true);
    }

    /** The better answer and the tighter bound of two searches. */
    Solution improvedBy(Solution other) {
      Solution better = other.objective > objective ? other : this;
      return new Solution(
          better.values, better.objective, Math.min(bound, other.bound), optimal || other.optimal);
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

  int binary(double objective) {
    variables.add(new Variable(true, 0, 1, objective));
    return variables.size() - 1;
  }

  /** A variable from 0 to a bound. */
  int continuous(double upperBound, double objective) {
    variables.add(new Variable(false, 0, upperBound, objective));
    return variables.size() - 1;
  }

  Row atMost(double limit) {
    Row row = new Row(limit);
    rows.add(row);
    return row;
  }

  boolean hasBinaries() {
    return variables.stream().anyMatch(Variable::binary);
  }

  /** A program to add more to. It shares the rows so far. */
  Milp copy() {
    Milp copy = new Milp();
    copy.variables.addAll(variables);
    copy.rows.addAll(rows);
    return copy;
  }

  /** A copy in which the binary variables are constants. */
  Milp withBinariesAsIn(Solution solution) {
    Milp fixed = copy();
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).binary()) {
        double value = solution.value(i);
        fixed.variables.set(i, new Variable(false, value, value, variables.get(i).objective()));
      }
    }
    return fixed;
  }

  /** This program's objective at a solution of it, or of a copy. */
  double objectiveAt(Solution solution) {
    return IntStream.range(0, variables.size())
        .mapToDouble(i -> variables.get(i).objective() * solution.value(i))
        .sum();
  }

  /** Solves to a relative gap, or until the deadline or a number of nodes. */
  Solution maximise(double gap, Deadline deadline, int nodeLimit) {
    if (variables.isEmpty()) {
      return new Solution(List.of(), 0, 0, true);
    }
    if (deadline.hasPassed()) {
      return Solution.NONE;
    }
    double seconds = Math.max(1e-3, Math.min(1e9, deadline.secondsLeft()));
    return solve(
        OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING,
        SETTINGS
            + ("limits/gap = " + gap + "\n")
            + ("limits/totalnodes = " + nodeLimit + "\n")
            + ("limits/time = " + seconds + "\n"));
  }

  /** Solves a program with no binary variables by the simplex method. */
  Solution maximiseLinear() {
    return solve(OptimizationProblemType.GLOP_LINEAR_PROGRAMMING, LINEAR_SETTINGS);
  }

  private Solution solve(OptimizationProblemType type, String settings) {
    load();
    double largest = variables.stream().mapToDouble(v -> Math.abs(v.objective())).max().orElse(0);
    double unit = largest > 0 ? largest / OBJECTIVE_SCALE : 1;
    boolean linear = type == OptimizationProblemType.GLOP_LINEAR_PROGRAMMING;
    MPSolver solver = new MPSolver("design", type);
    try {
      List<MPVariable> columns = describeTo(solver, unit);
      if (!solver.setSolverSpecificParametersAsString(settings)) {
        throw new IllegalStateException("the solver refused its settings: " + settings);
      }
      ResultStatus status = solver.solve();
      boolean optimal = status == ResultStatus.OPTIMAL;
      // Fixed binary variables that held only within SCIP's tolerance can leave no solution.
      if (status == ResultStatus.NOT_SOLVED || (linear && !optimal)) {
        return Solution.NONE;
      }
      if (!optimal && status != ResultStatus.FEASIBLE) {
        throw new IllegalStateException("the MILP solver failed: " + status);
      }
      // OR-Tools rounds the values of binary variables itself.
      List<Double> values = columns.stream().map(MPVariable::solutionValue).toList();
      double objective = unit * solver.objective().value();
      return new Solution(
          values, objective, linear ? objective : unit * solver.objective().bestBound(), optimal);
    } finally {
      solver.delete();
    }
  }

  private List<MPVariable> describeTo(MPSolver solver, double objectiveUnit) {
    MPObjective objective = solver.objective();
    objective.setMaximization();
    List<MPVariable> columns = new ArrayList<>();
    for (Variable variable : variables) {
      MPVariable column =
          solver.makeVar(variable.lowerBound(), variable.upperBound(), variable.binary(), "");
      objective.setCoefficient(column, variable.objective() / objectiveUnit);
      columns.add(column);
    }
    for (Row row : rows) {
      double unit = row.terms.values().stream().mapToDouble(Math::abs).max().orElse(0);
      if (unit > 0) {
        MPConstraint constraint = solver.makeConstraint(Double.NEGATIVE_INFINITY, row.limit / unit);
        row.terms.forEach((i, value) -> constraint.setCoefficient(columns.get(i), value / unit));
      }
    }
    return columns;
  }
}
