package equichain.results.stress;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.model.Tolerance;
import equichain.stress.Alternative;
import equichain.stress.Measure;
import equichain.stress.Replication;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the agents' replays of a stress test compare with the solver's replications.
 *
 * @param compared the replays in which the agents always settled, so that the losses compare
 * @param largestLossGap between the two engines' losses in one of those; null if there is none
 */
record Replayed(int replications, int compared, @Nullable Double largestLossGap) {
  /** A gap beyond this share of the largest loss replayed is worth a warning. */
  private static final double NOTABLE = 0.01;

  static Replayed of(Alternative found) {
    List<Double> gaps =
        found.replayed().stream()
            .filter(row -> row.course().checks().unsettled() == 0)
            .flatMap(row -> gap(row).stream())
            .toList();
    return new Replayed(
        found.replayed().size(), gaps.size(), gaps.stream().max(Double::compare).orElse(null));
  }

  private static Optional<Double> gap(Replication row) {
    Double solver = row.value(Measure.LOSS);
    Double agents = row.agentsLoss();
    return solver == null || agents == null
        ? Optional.empty()
        : Optional.of(Math.abs(solver - agents));
  }

  String inWords(Alternative found) {
    return "The agents played "
        + count(replications, "replication")
        + " again"
        + (compared == replications ? "" : ", and settled throughout in " + number(compared))
        + (largestLossGap == null
            ? "."
            : largestLossGap <= Tolerance.DUST * largestLoss(found)
                ? "; their loss was the solver's."
                : "; their loss differed from the solver's by at most "
                    + number(largestLossGap)
                    + ".");
  }

  static Optional<String> warning(Alternative found) {
    Replayed all = of(found);
    if (all.compared < all.replications) {
      return Optional.of(
          "the agents did not settle in "
              + number(all.replications - all.compared)
              + " of the "
              + count(all.replications, "replication")
              + " that they played again, so they do not confirm the solver there");
    }
    double largestLoss = largestLoss(found);
    return found.checks().otherEquilibrium() > 0
            && all.largestLossGap != null
            && largestLoss > 0
            && all.largestLossGap > NOTABLE * largestLoss
        ? Optional.of(
            "the agents reached other equilibria than the solver, with a loss that differs by up to "
                + number(all.largestLossGap)
                + " in a replication; the model does not fix the loss more closely")
        : Optional.empty();
  }

  private static double largestLoss(Alternative found) {
    return found.replayed().stream()
        .mapToDouble(row -> Math.abs(Optional.ofNullable(row.value(Measure.LOSS)).orElse(0.0)))
        .max()
        .orElse(0);
  }
}
