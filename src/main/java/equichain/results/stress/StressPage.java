package equichain.results.stress;

import equichain.model.Tolerance;
import equichain.results.Fields;
import equichain.results.page.Rounded;
import equichain.results.page.Rows;
import equichain.stress.Alternative;
import equichain.stress.Measure;
import equichain.stress.Metric;
import equichain.stress.Replication;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data for the page of {@code stress}. */
final class StressPage {
  private static final int MOST_MODELS = 12;
  private static final int MOST_WORST = 20;
  private static final int MOST_BINS = 40;

  private static final List<Measure> DISTRIBUTIONS =
      List.of(
          Measure.LOSS,
          Measure.SURPLUS,
          Measure.SERVICE,
          Measure.LOWEST_SERVICE,
          Measure.UNMET,
          Measure.HIGHEST_PRICE,
          Measure.PROFIT,
          Measure.TIME_TO_RECOVER);

  private StressPage() {}

  static Fields of(StressResults results) {
    List<Alternative> all = results.stress().alternatives();
    List<Alternative> shown = all.subList(0, Math.min(MOST_MODELS, all.size()));
    Fields histograms = new Fields();
    DISTRIBUTIONS.forEach(measure -> histograms.put(measure.name(), histogram(measure, shown)));
    return Fields.of(results.stress())
        .without("alternatives")
        .put("seed", Long.toString(results.stress().seed()))
        .put("owner", results.owner())
        .put("tailOfCauses", results.tailOfCauses())
        .put("modelCount", all.size())
        .put("models", IntStream.range(0, shown.size()).mapToObj(i -> model(results, i)).toList())
        .put("histograms", histograms);
  }

  private static Fields model(StressResults results, int index) {
    Alternative found = results.stress().alternatives().get(index);
    String owner = results.owner();
    Measure ownerProfit =
        owner == null ? null : Measure.profit(StressResults.scopeOf(owner, found), owner);
    return new Fields()
        .put("name", results.title(index))
        .put("lossInWords", results.words().loss(found))
        .put("verdict", index == 0 ? null : results.words().verdict(index))
        .put("metrics", ofNetwork(found.metrics(), ownerProfit))
        .put("differences", ofNetwork(found.differences(), ownerProfit))
        .put("censored", found.censored())
        .put("checks", found.checks())
        .put("engineInWords", StressResults.engineInWords(found))
        .put("bands", found.bands())
        .put("causes", Rows.largest(found.causes(), Alternative.Cause::periodsInTail))
        .put("survival", Rows.first(found.survival()))
        .put("parts", parts(found))
        .put(
            "worst",
            Rows.of(
                found.worst().stream()
                    .limit(MOST_WORST)
                    .map(worst -> worst(results, index, worst))
                    .toList(),
                found.worst().size()));
  }

  private static Fields ofNetwork(Map<Measure, ?> values, @Nullable Measure ownerProfit) {
    Fields fields = new Fields();
    values.forEach(
        (measure, value) -> {
          if (measure.id() == null) {
            fields.put(measure.name(), value);
          } else if (measure.equals(ownerProfit)) {
            fields.put("ownerProfit", value);
          }
        });
    return fields;
  }

  /** The owners' and firms' profits, and the markets' and products' service. */
  private static Fields parts(Alternative found) {
    List<Fields> profits = new ArrayList<>();
    List<Fields> markets = new ArrayList<>();
    List<Fields> products = new ArrayList<>();
    found
        .metrics()
        .forEach(
            (measure, metric) -> {
              Fields row =
                  new Fields()
                      .put("id", measure.id())
                      .put("scope", measure.scope())
                      .put("mean", metric.mean())
                      .put("low", metric.low())
                      .put("high", metric.high())
                      .put("cvar", metric.cvar());
              if (measure.id() != null && measure.name().equals(Measure.PROFIT.name())) {
                Metric loss = found.metrics().get(Measure.loss(measure.scope(), measure.id()));
                profits.add(row.put("loss", loss == null ? null : loss.mean()));
              } else if (measure.scope() == Measure.Scope.PRODUCTS) {
                products.add(row);
              } else if (measure.id() != null && measure.name().equals(Measure.SERVICE.name())) {
                markets.add(row);
              }
            });
    return new Fields()
        .put("profits", Rows.largest(profits, StressPage::mean))
        .put("products", Rows.largest(products, row -> -mean(row)))
        .put("markets", Rows.largest(markets, row -> -mean(row)));
  }

  private static double mean(Fields row) {
    return (Double) Objects.requireNonNull(row.asMap().get("mean"));
  }

  private static Fields worst(StressResults results, int index, Alternative.Worst worst) {
    Replication replication = worst.replication();
    Fields fields = new Fields().put("replication", replication.number());
    DISTRIBUTIONS.forEach(measure -> fields.put(measure.name(), replication.value(measure)));
    return fields
        .putAll(replication.course())
        .put("disruptions", worst.events())
        .put("replay", results.replay(index, replication.number()));
  }

  /** Bins that all models share, and each model's share of replications in each. */
  private static Fields histogram(Measure measure, List<Alternative> models) {
    List<double[]> samples =
        models.stream()
            .map(
                found ->
                    found.replications().stream()
                        .map(row -> row.value(measure))
                        .filter(Objects::nonNull)
                        .mapToDouble(Double::doubleValue)
                        .toArray())
            .toList();
    DoubleSummaryStatistics range =
        samples.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    // What differs only by the agents' tolerance is one value, not a distribution.
    boolean varies = range.getMax() - range.getMin() > Tolerance.DUST * size;
    int bins =
        varies
            ? (int)
                Math.max(
                    5,
                    Math.min(MOST_BINS, 1.5 * Math.sqrt((double) range.getCount() / models.size())))
            : 1;
    List<Rounded> shares = new ArrayList<>();
    for (double[] sample : samples) {
      double[] share = new double[bins];
      for (double value : sample) {
        double place = varies ? (value - range.getMin()) / (range.getMax() - range.getMin()) : 0;
        share[Math.min(bins - 1, (int) (place * bins))] += 1.0 / sample.length;
      }
      shares.add(Rounded.of(share));
    }
    return new Fields()
        .put("min", range.getMin())
        .put("max", range.getMax())
        .put("varies", varies)
        .put("shares", shares);
  }
}
