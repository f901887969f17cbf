package equichain.cli;

import equichain.agents.Population;
import equichain.economy.Terms;
import equichain.io.ModelFile;
import equichain.io.SettingsGuess;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Reserves;
import equichain.model.Spelling;
import equichain.results.Results;
import equichain.results.check.CheckResults;
import java.util.ArrayList;
import java.util.List;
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
  ModelFile read() {
    try {
      return super.read();
    } catch (ModelException refusal) {
      SettingsGuess.Guess guess = SettingsGuess.of(modelOptions.path);
      if (guess == null) {
        throw refusal;
      }
      List<ModelException.Problem> problems = new ArrayList<>(refusal.problems());
      List<String> rows =
          guess.settings().entrySet().stream()
              .map(
                  row ->
                      Spelling.oneLine(row.getKey())
                          + (json ? " | " : "\t")
                          + Spelling.oneLine(row.getValue()))
              .toList();
      if (!json) {
        main.console().print(String.join("\n", rows) + "\n");
      }
      problems.add(
          new ModelException.Problem(
              modelOptions.path.toString(),
              "the settings that check has written are a guess, with which the workbook "
                  + (guess.faults().isEmpty() ? "loads" : "still has faults")
                  + ". Correct them, and paste them into a sheet named settings"
                  + (json ? ": " + String.join(", ", rows) : "")));
      guess.faults().stream()
          .filter(fault -> !refusal.problems().contains(fault))
          .forEach(
              fault ->
                  problems.add(
                      new ModelException.Problem(
                          fault.place(), "with the guessed settings: " + fault.message())));
      throw new ModelException(problems);
    }
  }

  @Override
  boolean prepares() {
    return false;
  }

  @Override
  Results compute(ModelFile file, Model given, Job.Context context) {
    Model model = given.hasOpenReserves() ? new Reserves(given).holdingEach(1) : given;
    file.checkRemedies();
    Population.requireFit(model);
    return new CheckResults(Terms.of(model), file.idleColumns());
  }
}
