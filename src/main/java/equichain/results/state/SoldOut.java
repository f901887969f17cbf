package equichain.results.state;

import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warns of markets for which inventories are never used, because their price cannot rise. */
@Internal
public final class SoldOut {
  private SoldOut() {}

  public static Optional<String> warning(Model model) {
    if (model.inventories().isEmpty()) {
      return Optional.empty();
    }
    Solution opening = Solver.solve(model);
    List<String> markets =
        IntStream.range(0, model.markets().size())
            .filter(market -> opening.isSolved() && isSoldOut(opening, market))
            .mapToObj(market -> model.markets().get(market).id())
            .toList();
    return markets.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "even with no disruption, some demand goes unmet in "
                + Spelling.list(markets)
                + ". The price is then at its highest already, so firms may keep their inventories"
                + " through an outage while service falls; check the capacities against the demand");
  }

  private static boolean isSoldOut(Solution opening, int market) {
    Terms terms = opening.terms();
    double delivered = opening.state().delivered(market);
    double dust = Tolerance.DUST * opening.scales().flowAt(market);
    return !terms.demand.hasBids(market)
        && delivered > dust
        && delivered < terms.demand.at(market, opening.state().price) - dust;
  }
}
