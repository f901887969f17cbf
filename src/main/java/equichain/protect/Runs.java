package equichain.protect;

import equichain.accounts.Owners;
import equichain.model.Model;
import equichain.stress.Alternative;
import equichain.stress.Measure;
import equichain.stress.Replication;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What matters here of one model's replications, by number; NaN for one that broke off.
 *
 * @param outcome the surplus, or the owner's profit
 * @param loss of that, by the disruptions
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Runs(double[] outcome, double[] loss, double[] service) {

  static Runs of(Alternative played, @Nullable String owner) {
    double[] service = sums(played, List.of(Measure.SERVICE));
    if (owner == null) {
      return new Runs(
          sums(played, List.of(Measure.SURPLUS)), sums(played, List.of(Measure.LOSS)), service);
    }
    Model model = played.model();
    List<String> firms =
        Arrays.stream(Owners.of(model).getOrDefault(owner, new int[0]))
            .mapToObj(firm -> model.firms().get(firm).id())
            .toList();
    return new Runs(
        sums(played, firms.stream().map(id -> Measure.profit(Measure.Scope.FIRMS, id)).toList()),
        sums(played, firms.stream().map(id -> Measure.loss(Measure.Scope.FIRMS, id)).toList()),
        service);
  }

  private static double[] sums(Alternative played, List<Measure> parts) {
    return played.replications().stream().mapToDouble(row -> sum(row, parts)).toArray();
  }

  private static double sum(Replication row, List<Measure> parts) {
    return parts.stream()
        .mapToDouble(part -> Objects.requireNonNullElse(row.value(part), Double.NaN))
        .sum();
  }
}
