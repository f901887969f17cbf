package equichain.cli;

import equichain.agents.Population;
import equichain.economy.Terms;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.results.Results;
import equichain.results.check.CheckResults;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Validate a model and say what it holds. Writes files only with --out or --xlsx.",
    footer = "%nExample:%n  equichain check configs/three-tier.json")
final class CheckCommand extends ResultCommand {
  @Override
  boolean alwaysWrites() {
    return false;
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    file.checkRemedies();
    Population.requireFit(model);
    return new CheckResults(Terms.of(model));
  }
}
