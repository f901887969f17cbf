package equichain.equilibrium;

import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether the equilibrium conditions are monotone: whether the symmetric part of their Jacobian is
 * positive semidefinite. Only rival terms, cross-price terms, Cournot markups and duties on spot
 * values can break that.
 *
 * <p>If they are, the equilibria form one convex set and the projection method converges. It does
 * not follow that flows are unique, nor that any given rule of play settles.
 *
 * @param reasons what stands in the way, in words; empty if monotone
 */
public record Monotonicity(Verdict verdict, List<String> reasons) {

  /** Proved, disproved or neither. */
  public enum Verdict {
    MONOTONE,
    NOT_MONOTONE,
    UNKNOWN
  }

  public Monotonicity {
    reasons = List.copyOf(reasons);
  }

  /** Of the undisrupted model. */
  public static Monotonicity of(Model model) {
    return of(Terms.of(model));
  }

  @Internal
  public static Monotonicity of(Terms terms) {
    Network network = terms.network;
    PoolUnits units = new PoolUnits(network.structure, Scales.of(terms));
    List<String> reasons = new ArrayList<>();
    boolean disproved = false;
    for (Interaction.Block block : Interaction.ofRivals(terms.economy, units).blocks()) {
      if (!(block.leastEigenvalue() >= 0)) {
        // A power term adds curvature that the test leaves out.
        boolean certain =
            block.leastEigenvalue() < 0
                && block.members().stream()
                    .allMatch(f -> terms.costs.powerCoefficient[network.activity(f)] == 0);
        disproved |= certain;
        reasons.add(
            "rival terms "
                + (certain ? "" : "may ")
                + "outweigh the firms' own rising costs among "
                + names(network, block, 0));
      }
    }
    for (Interaction.Block block : Interaction.ofCrossPrices(terms.economy, units).blocks()) {
      if (!(block.leastEigenvalue() >= 0)) {
        boolean certain =
            block.leastEigenvalue() < 0
                && block.members().stream().allMatch(k -> terms.demand.elasticity[k] == 0);
        disproved |= certain;
        reasons.add(
            "cross-price terms "
                + (certain ? "" : "may ")
                + "outweigh the markets' own slopes among "
                + names(network, block, network.firmCount));
      }
    }
    IntStream.range(0, network.marketCount)
        .filter(k -> hasNonlinearMarkups(terms.economy, k))
        .findFirst()
        .ifPresent(
            k ->
                reasons.add(
                    "Cournot markups are not linear in market "
                        + network.market(k).id()
                        + (terms.demand.elasticity[k] > 0
                            ? ", whose demand is isoelastic"
                            : " when its maxPrice binds")));
    IntStream.range(0, network.linkCount)
        .filter(link -> terms.economy.spotDuty[link] > 0)
        .findFirst()
        .ifPresent(
            link ->
                reasons.add(
                    "the duty on " + network.link(link).id() + " moves with its seller's value"));
    return new Monotonicity(
        reasons.isEmpty() ? Verdict.MONOTONE : disproved ? Verdict.NOT_MONOTONE : Verdict.UNKNOWN,
        reasons);
  }

  static boolean hasNonlinearMarkups(Economy economy, int market) {
    return economy.structure.sellers.haveMarkupsAt(market)
        && Double.isFinite(economy.demand.maxPrice[market]);
  }

  private static String names(Network network, Interaction.Block block, int firstObject) {
    List<String> ids =
        block.members().stream().limit(5).map(i -> network.id(firstObject + i)).toList();
    int more = block.members().size() - ids.size();
    return String.join(", ", ids) + (more > 0 ? " and " + more + " more" : "");
  }
}
