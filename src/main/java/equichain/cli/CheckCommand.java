package equichain.cli;

import equichain.agents.Population;
import equichain.economy.Terms;
import equichain.io.ModelFile;
import equichain.io.ModelWorkbook;
import equichain.io.SettingsGuess;
import equichain.io.xlsx.WorkbookFile;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Reserves;
import equichain.model.Spelling;
import equichain.results.Results;
import equichain.results.check.CheckResults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Validate a model and say what it holds. Writes files only with --out or --xlsx.",
    footer =
        "%nExample:%n  equichain check configs/three-tier.json%n%nWorkbooks and their settings: docs/reference/workbooks.md")
final class CheckCommand extends ResultCommand {
  @Override
  boolean alwaysWrites() {
    return false;
  }

  @Override
  ModelFile read() {
    ModelFile file;
    try {
      file = super.read();
    } catch (ModelException refusal) {
      SettingsGuess.Guess guess = SettingsGuess.of(modelOptions.path);
      if (guess == null) {
        throw refusal;
      }
      List<ModelException.Problem> problems = new ArrayList<>(refusal.problems());
      problems.add(
          written(
              guess,
              "with which the workbook "
                  + (guess.faults().isEmpty() ? "loads" : "still has faults")));
      faultsOf(guess, refusal.problems()).forEach(problems::add);
      throw new ModelException(problems);
    }
    // A workbook may load without a sheet or lanes that matter.
    Set<String> reached = file.model().links().stream().map(Link::to).collect(Collectors.toSet());
    boolean isWhole =
        !file.leavesSheetsUnread()
            && file.model().markets().stream().map(Market::id).allMatch(reached::contains);
    SettingsGuess.Guess guess = isWhole ? null : SettingsGuess.of(modelOptions.path);
    if (guess != null
        && guess.settings().keySet().stream()
            .anyMatch(key -> key.matches("\\w+\\.(sheet|lanes\\..*)"))) {
      main.console().warn(written(guess, "for what the model leaves out so far").toString());
      faultsOf(guess, List.of()).forEach(fault -> main.console().warn(fault.toString()));
    }
    return file;
  }

  private static Stream<ModelException.Problem> faultsOf(
      SettingsGuess.Guess guess, List<ModelException.Problem> known) {
    return guess.faults().stream()
        .filter(fault -> !known.contains(fault))
        .map(
            fault ->
                new ModelException.Problem(
                    fault.place(), "with the guessed settings: " + fault.message()));
  }

  /** Prints the rows to paste, each with its note in a third cell, and says what they are. */
  private ModelException.Problem written(SettingsGuess.Guess guess, String outcome) {
    List<String> rows =
        guess.settings().entrySet().stream()
            .map(
                row ->
                    Stream.of(row.getKey(), row.getValue(), guess.notes().get(row.getKey()))
                        .filter(Objects::nonNull)
                        .map(Spelling::oneLine)
                        .collect(Collectors.joining(json ? " | " : "\t")))
            .toList();
    if (!json) {
      main.console().print(String.join("\n", rows) + "\n");
    }
    return new ModelException.Problem(
        modelOptions.path.toString(),
        "the settings that check has written are a guess, "
            + outcome
            + ". Correct them, and add them to a sheet named settings"
            + (json ? ": " + String.join(", ", rows) : ""));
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
    if (xlsx && context.folder() != null) {
      try {
        ModelWorkbook.writeToLookAt(given, context.folder().file(CheckResults.AS_READ));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new CheckResults(
        Terms.of(model), file.idleColumns(), WorkbookFile.isNamedAsOne(modelOptions.path));
  }
}
