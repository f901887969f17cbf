package equichain.results;

import equichain.model.Disruption;
import equichain.model.Model;
import equichain.model.Remedy;
import equichain.model.Scenario;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The names in a model that can reach a table. */
final class ModelNames {
  private ModelNames() {}

  static boolean goBeyondAscii(Path modelFile, Model model) {
    return Stream.of(
            Stream.of(modelFile.toFile().getName(), String.valueOf(model.name())),
            model.firms().stream()
                .map(
                    firm ->
                        firm.id()
                            + firm.owner()
                            + firm.product()
                            + firm.byproducts()
                            + firm.tags()),
            model.markets().stream().map(market -> market.id() + market.tags()),
            // A link's ends are among the firms and markets.
            model.links().stream()
                .filter(
                    link ->
                        link.customId() != null || link.mode() != null || !link.tags().isEmpty())
                .map(link -> link.id() + link.mode() + link.tags()),
            model.resources().stream().map(resource -> resource.id() + resource.tags()),
            model.remedies().stream().map(Remedy::id),
            model.scenarios().stream().map(Scenario::id),
            model.effectiveDisruptions().stream().map(Disruption::id))
        .flatMap(names -> names)
        .anyMatch(name -> name.chars().anyMatch(c -> c > 127));
  }
}
