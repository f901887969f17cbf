package equichain.cli;

import equichain.accounts.Owners;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Model;
import equichain.results.Results;
import equichain.results.solve.SolveResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Find the equilibrium by the solver.",
    footer = "%nExample:%n  equichain solve configs/critical-needs-1.json --scenario roads")
final class SolveCommand extends ResultCommand {
  @Mixin Options options = new Options();

  static final class Options implements Job {
    @Option(
        names = "--scenario",
        paramLabel = "ID",
        description = "Solve a scenario. With failure probabilities, name what fails, as in S2+S3.")
    @Nullable String scenario;

    @Option(names = "--method", paramLabel = "M", description = "newton (default) or projection.")
    SolverSettings.Method method = SolverSettings.Method.NEWTON;

    @Option(
        names = "--tolerance",
        paramLabel = "T",
        description = "The largest residual that counts as solved. Default: 1e-9.")
    double tolerance = SolverSettings.DEFAULT.tolerance();

    @Option(
        names = "--max-iterations",
        paramLabel = "N",
        description = "Default: 2,000 for newton, 2,000,000 for projection.")
    @Nullable Integer maxIterations;

    @Option(names = "--owner", paramLabel = "NAME", description = "Lead with this owner's profit.")
    @Nullable String owner;

    @Override
    public Results compute(Model model, Context context) {
      if (owner != null) {
        Owners.firmsOf(model, owner);
      }
      SolverSettings settings =
          new SolverSettings(
              method,
              tolerance,
              maxIterations == null ? SolverSettings.of(method).maxIterations() : maxIterations);
      return new SolveResults(Solver.solve(model, scenario, settings), settings, scenario, owner);
    }
  }

  @Override
  Job job() {
    return options;
  }
}
