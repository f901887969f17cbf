package equichain.results.stress;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;
import static equichain.results.stress.StressResults.metric;

import equichain.model.Firm;
import equichain.model.Tolerance;
import equichain.results.LossWords;
import equichain.results.Summary;
import equichain.stress.Alternative;
import equichain.stress.Difference;
import equichain.stress.Measure;
import equichain.stress.Measure.Scope;
import equichain.stress.Metric;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a stress test's summary that give statistics over the replications. */
record StressFigures(StressResults results, Summary summary) {
  static final int MOST_ROWS = 6;

  private static final List<Map.Entry<Measure, String>> HEADLINES =
      List.of(
          Map.entry(Measure.LOSS, "loss"),
          Map.entry(Measure.LOST_SALES, "  in lost margin"),
          Map.entry(Measure.EXTRA_COSTS, "  in extra costs"),
          Map.entry(Measure.DUTIES, "  of it duties, no loss to society"),
          Map.entry(Measure.SURPLUS, "surplus"),
          Map.entry(Measure.SERVICE, "service"),
          Map.entry(Measure.BASELINE_SERVICE, "  with no disruption"),
          Map.entry(Measure.LOWEST_SERVICE, "  in the worst period"),
          Map.entry(Measure.UNMET, "unmet demand"),
          Map.entry(Measure.PRICE, "price"),
          Map.entry(Measure.HIGHEST_PRICE, "  in the dearest period"),
          Map.entry(Measure.PROFIT, "profit of all firms"),
          Map.entry(Measure.BASELINE_PROFIT, "  with no disruption"),
          Map.entry(Measure.TIME_TO_RECOVER, "longest time to recover"));

  void metrics(Alternative found) {
    if (found.metrics().isEmpty()) {
      summary.gap().say("No replication reached its last period, so there are no metrics.");
      return;
    }
    summary.table(
        List.of("", "mean", "95% interval", "median", "VaR", "CVaR"),
        HEADLINES.stream().filter(row -> found.metrics().containsKey(row.getKey())).toList(),
        headline -> {
          Measure measure = headline.getKey();
          Metric metric = metric(found, measure);
          return List.of(
              headline.getValue(),
              shown(measure, metric.mean()),
              range(measure, metric.low(), metric.high()),
              shown(measure, metric.median()),
              shown(measure, metric.valueAtRisk()),
              shown(measure, metric.cvar()));
        },
        "metrics.csv",
        HEADLINES.size());
    if (found.censored() > 0) {
      summary.say(
          "Times to recover are lower bounds: service was not back at the end of "
              + count(found.censored(), "replication")
              + ".");
    }
    Metric service = metric(found, Measure.SERVICE);
    if (service.count() * (1 - results.stress().level()) < 5 && service.min() < service.max()) {
      summary.say("These are few replications: VaR and CVaR rest on under five, and are rough.");
    }
    if (service.min() == service.max() && service.count() > 1) {
      summary.say("Service was the same in every replication.");
    }
  }

  /** The profits of the owners, and of the firms that have none. */
  private static Stream<Measure> profits(Alternative found) {
    return found.model().firms().stream()
        .map(Firm::ownerOrSelf)
        .distinct()
        .map(id -> Measure.profit(StressResults.scopeOf(id, found), id))
        .filter(found.metrics()::containsKey);
  }

  void products(Alternative found) {
    List<Measure> products =
        found.metrics().keySet().stream()
            .filter(measure -> measure.scope() == Scope.PRODUCTS)
            .sorted(Comparator.comparingDouble(measure -> metric(found, measure).mean()))
            .toList();
    if (products.size() > 1) {
      summary.table(
          List.of("product", "service", "CVaR"),
          products,
          service ->
              List.of(
                  String.valueOf(service.id()),
                  shown(service, metric(found, service).mean()),
                  shown(service, metric(found, service).cvar())),
          "metrics.csv",
          MOST_ROWS);
    }
  }

  void sellers(Alternative found) {
    List<Measure> largest =
        profits(found)
            .sorted(Comparator.comparingDouble(profit -> -metric(found, profit).mean()))
            .toList();
    if (largest.isEmpty()) {
      return;
    }
    summary.table(
        List.of(
            "owner or firm",
            "by the disruptions",
            "profit",
            "95% interval",
            "CVaR",
            "market share"),
        largest,
        profit -> {
          String id = String.valueOf(profit.id());
          Metric metric = metric(found, profit);
          Metric share = found.metrics().get(Measure.marketShare(profit.scope(), id));
          return List.of(
              id,
              LossWords.lostOrGained(metric(found, Measure.loss(profit.scope(), id)).mean()),
              number(metric.mean()),
              range(profit, metric.low(), metric.high()),
              number(metric.cvar()),
              percent(share == null ? null : share.mean()));
        },
        "metrics.csv",
        MOST_ROWS);
    if (found.model().links().stream()
        .anyMatch(link -> found.metrics().containsKey(Measure.profit(Scope.FIRMS, link.to())))) {
      summary.say("A supplier's market share is its sales over all that the markets received.");
    }
  }

  void causes(Alternative found) {
    if (!found.causes().isEmpty()) {
      summary.gap().say("Disruptions in an average run, and in " + results.tailOfCauses() + ":");
      summary.table(
          List.of("disruption", "events", "in those", "periods", "in those"),
          found.causes(),
          cause ->
              List.of(
                  cause.id(),
                  twoDecimals(cause.events()),
                  twoDecimals(cause.eventsInTail()),
                  twoDecimals(cause.periods()),
                  twoDecimals(cause.periodsInTail())),
          "causes.csv",
          MOST_ROWS);
    }
  }

  void differences(Alternative found) {
    Map<Measure, Difference> differences = found.differences();
    List<Map.Entry<Measure, String>> rows = new ArrayList<>(HEADLINES);
    rows.removeIf(row -> !differences.containsKey(row.getKey()));
    if (rows.isEmpty()) {
      return;
    }
    profits(found)
        .filter(differences::containsKey)
        .sorted(
            Comparator.comparingDouble(
                profit -> -Math.abs(Objects.requireNonNull(differences.get(profit)).mean())))
        .forEach(profit -> rows.add(Map.entry(profit, "profit of " + profit.id())));
    summary
        .gap()
        .say(
            "Less "
                + results.title(0)
                + ", replication by replication, and service in percentage points; * marks an interval that leaves out 0:")
        .table(
            List.of("", "mean", "paired 95% interval", "CVaR", ""),
            rows,
            row -> {
              Measure measure = row.getKey();
              Difference difference = Objects.requireNonNull(differences.get(measure));
              Metric own = metric(found, measure);
              double dust = Tolerance.DUST * Math.max(Math.abs(own.min()), Math.abs(own.max()));
              DoubleFunction<String> text = gap -> shown(measure, Math.abs(gap) < dust ? 0 : gap);
              Double low = difference.low();
              Double high = difference.high();
              return List.of(
                  row.getValue(),
                  text.apply(difference.mean()),
                  low == null || high == null ? "-" : text.apply(low) + " to " + text.apply(high),
                  text.apply(difference.cvar()),
                  difference.isClear() ? "*" : "");
            },
            "differences.csv",
            HEADLINES.size() + 3);
  }

  private static String range(Measure measure, @Nullable Double low, @Nullable Double high) {
    return low == null || high == null ? "-" : shown(measure, low) + " to " + shown(measure, high);
  }

  /** Service gets two decimals, as its intervals are often narrower than a tenth of a point. */
  static String shown(Measure measure, double value) {
    boolean isService = measure.name().toLowerCase(Locale.ROOT).endsWith("service");
    return isService ? twoDecimals(100 * value) + "%" : number(value);
  }

  private static String twoDecimals(double value) {
    return String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00");
  }
}
