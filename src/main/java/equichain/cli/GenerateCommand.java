package equichain.cli;

import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.Summary;
import equichain.study.Generator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "generate",
    description = "Make up a seeded network of any size, as a model file.",
    footer = "%nExample:%n  equichain generate 10,20 40 --outages 10 --out network.json")
@SuppressWarnings("NullAway.Init") // Picocli fills in the parent and required parameters.
final class GenerateCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      index = "0",
      paramLabel = "TIERS",
      description = "The firms in each tier, from the producers down, as in 10,20.")
  String tiers;

  @Parameters(index = "1", paramLabel = "MARKETS", description = "The number of markets.")
  int markets;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  long seed = 1;

  @Option(
      names = "--degree",
      paramLabel = "D",
      description =
          "Sellers for each buyer. Default: the whole tier above."
              + " With --recipes, the most inputs drawn for a product. Default: 12.")
  int degree = Integer.MAX_VALUE;

  @Option(names = "--no-rivals", description = "No rival cost terms.")
  boolean noRivals;

  @Option(names = "--risky", description = "Random costs and mixed attitudes to risk.")
  boolean risky;

  @Option(
      names = "--recipes",
      description =
          "A bill of materials, shared lines and linear costs. TIERS then counts products, from"
              + " parts to finished goods, each of which needs a market.")
  boolean recipes;

  @Option(
      names = "--time",
      description = "With --recipes: lead times and inventories, in weekly periods.")
  boolean time;

  @Option(
      names = "--outages",
      paramLabel = "N",
      description = "Random outages of firms, N a year on average.")
  double outages;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The model file. Default: standard output.")
  @Nullable Path out;

  @Option(names = "--force", description = "Write over an existing file.")
  boolean force;

  @Override
  public Integer call() {
    if (!tiers.matches("\\d{1,9}(,\\d{1,9})*")) {
      throw new ModelException(
          "TIERS", "\"" + tiers + "\" is no list of whole numbers; write it as in 10,20");
    }
    if (out != null && !force && Files.exists(out)) {
      throw new ModelException(
          out.toString(), "exists; choose another --out, or add --force to write over it");
    }
    Generator generator =
        Generator.of(Arrays.stream(tiers.split(",", -1)).map(Integer::valueOf).toList(), markets)
            .seed(seed)
            .degree(degree)
            .outages(outages);
    if (noRivals) {
      generator.withoutRivals();
    }
    if (risky) {
      generator.risky();
    }
    if (recipes) {
      generator.recipes();
    }
    if (time) {
      generator.time();
    }
    Model model = generator.generate();
    if (out == null) {
      main.console().printJson(ModelWriter.toJson(model));
    } else {
      ModelWriter.write(model, out);
      main.console()
          .print(
              "Wrote "
                  + out
                  + ", with "
                  + Summary.count(model.firms().size(), "firm")
                  + " and "
                  + Summary.count(model.links().size(), "link")
                  + ".\n");
    }
    return Main.DONE;
  }
}
