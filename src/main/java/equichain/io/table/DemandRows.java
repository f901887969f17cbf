package equichain.io.table;

import equichain.io.site.RowNodes;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.unit.ModelUnits;
import equichain.model.Dimension;
import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.Spelling;
import equichain.model.TableFields;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes one market of the rows that give its demand by period, or order by order. */
final class DemandRows {
  private static final String PERIOD = TableFields.PERIOD;
  private static final String DEMAND = "demand";
  private static final String QUANTITY = "quantity";

  private final Findings findings;
  private @Nullable PeriodLabels labels;

  /** The model's periods in a step of the table. */
  private double length = 1;

  private final boolean areRates;
  private final List<Node> repeated = new ArrayList<>();
  private final List<Node> withGaps = new ArrayList<>();

  private DemandRows(boolean areRates, Findings findings) {
    this.areRates = areRates;
    this.findings = findings;
  }

  /**
   * The rows, with one for each market and product.
   *
   * @param title of the column of periods
   * @param areRates whether quantities are per period already, and not those of their step
   * @throws ModelException if the periods cannot be read
   */
  static List<Node.Fields> joined(
      List<Node.Fields> rows, String title, boolean areRates, ModelUnits units, Findings findings) {
    DemandRows demand = new DemandRows(areRates, findings);
    demand.readPeriods(rows, title, units);
    Map<Object, List<Node.Fields>> byMarket = new LinkedHashMap<>();
    for (Node.Fields row : rows) {
      boolean joins = row.get("id") != null && (quantity(row) != null || row.get(PERIOD) != null);
      byMarket
          .computeIfAbsent(
              joins ? List.of(RowNodes.name(row, "id"), RowNodes.name(row, "product")) : row,
              key -> new ArrayList<>())
          .add(row);
    }
    List<Node.Fields> markets = byMarket.values().stream().map(demand::market).toList();
    demand.note();
    return markets;
  }

  private static Node.@Nullable Text quantity(Node.Fields row) {
    return row.get(DEMAND) instanceof Node.Fields demand
            && demand.get(QUANTITY) instanceof Node.Text text
        ? text
        : null;
  }

  private void readPeriods(List<Node.Fields> rows, String title, ModelUnits units) {
    Map<String, Node.Text> distinct = new LinkedHashMap<>();
    for (Node.Fields row : rows) {
      if (row.get(PERIOD) instanceof Node.Text label) {
        distinct.putIfAbsent(label.value, label);
      }
    }
    if (distinct.isEmpty()) {
      return;
    }
    PeriodLabels read = new PeriodLabels(distinct.values(), title);
    String place = read.first().where();
    length = units.periodsIn(read.span(), place);
    if (read.count() * length > Limits.HORIZON) {
      throw new ModelException(
          place,
          "from this period to the last are over "
              + Limits.HORIZON
              + " periods; mend the one that is out of line");
    }
    labels = read;
    findings.warn(
        "%s: %s is period 0, each %s is taken for a %s, and the demand repeats after %d periods%s"
            .formatted(
                place,
                Spelling.quote(read.first().value),
                title.isEmpty() ? "column" : "row",
                read.span(),
                periods(read),
                periods(read) > Numbers.wholeIfNear(read.count() * length)
                    ? ", of which the table covers the last only in part"
                    : ""));
  }

  private int periods(PeriodLabels read) {
    return (int) Math.ceil(Numbers.wholeIfNear(read.count() * length));
  }

  private Node.Fields market(List<Node.Fields> rows) {
    Node.Fields first = rows.get(0);
    if (rows.size() == 1 && first.get(PERIOD) == null) {
      return first;
    }
    boolean isDated = rows.stream().anyMatch(row -> row.get(PERIOD) != null);
    PeriodLabels read = isDated ? labels : null;
    @Nullable BigDecimal[] steps = new BigDecimal[read == null ? 1 : (int) read.count()];
    Node.Fields market = first.without(PERIOD);
    for (Node.Fields row : rows) {
      market = agreed(market, row.without(PERIOD, "tags"));
      Node.Text quantity = quantity(row);
      if (read != null && row.get(PERIOD) == null) {
        findings.fault(
            row, "", "this row has no period, so it could hold for one or for all; give it one");
      } else if (quantity != null) {
        int step = read == null ? 0 : (int) read.stepOf(RowNodes.name(row, PERIOD));
        BigDecimal earlier = steps[step];
        BigDecimal amount =
            TableCells.amount(quantity, QUANTITY, Dimension.UNITS_A_PERIOD, findings);
        steps[step] = earlier == null ? amount : earlier.add(amount);
        if (earlier != null) {
          repeated.add(row);
        }
      }
    }
    if (Arrays.asList(steps).contains(null)) {
      withGaps.add(first);
    }
    Node place = Objects.requireNonNullElse(quantity(first), first);
    double[] values =
        Arrays.stream(steps).mapToDouble(sum -> sum == null ? 0 : sum.doubleValue()).toArray();
    Node[] series =
        Arrays.stream(read == null ? values : byPeriod(values, periods(read)))
            .mapToObj(value -> new Node.Numeral(place.source, place.line, value, false))
            .toArray(Node[]::new);
    boolean isSteady = Arrays.stream(series).allMatch(value -> RowNodes.areSame(value, series[0]));
    Node.Fields demand =
        market.get(DEMAND) instanceof Node.Fields given
            ? given
            : Node.Fields.empty(first.source, first.line);
    return RowNodes.withTags(market, RowNodes.commonTags(rows))
        .with(
            DEMAND,
            demand.with(
                QUANTITY, isSteady ? series[0] : new Node.Items(place.source, place.line, series)));
  }

  /** All other fields are the market's own, so its rows must agree on them. */
  private Node.Fields agreed(Node.Fields market, Node.Fields row) {
    Node.Fields all = market;
    for (int i = 0; i < row.keys.length; i++) {
      String key = row.keys[i];
      Node known = market.get(key);
      if (known == null) {
        all = all.with(key, row.values[i]);
      } else if (known instanceof Node.Fields these && row.values[i] instanceof Node.Fields those) {
        all = all.with(key, agreed(these, those));
      } else if (!key.equals(QUANTITY) && !RowNodes.areSame(known, row.values[i])) {
        RowNodes.clash(
            row.values[i], known, "this market's " + key, "give one for all its rows", findings);
      }
    }
    return all;
  }

  /** Spreads each step evenly over the periods that it overlaps. */
  private double[] byPeriod(double[] steps, int count) {
    if (length == 1) {
      return steps;
    }
    double[] periods = new double[count];
    for (int step = 0; step < steps.length; step++) {
      double start = step * length;
      double end = start + length;
      for (int period = (int) start; period < Math.min(end, count); period++) {
        periods[period] +=
            steps[step]
                * (Math.min(end, period + 1) - Math.max(start, period))
                / (areRates ? 1 : length);
      }
    }
    // A long step's rate goes on to the end of the last period.
    periods[count - 1] /= length > 1 ? Math.min(1, steps.length * length - (count - 1)) : 1;
    return Arrays.stream(periods)
        .map(value -> new BigDecimal(value).round(new MathContext(12)).doubleValue())
        .toArray();
  }

  private void note() {
    if (!repeated.isEmpty()) {
      findings.warn(
          repeated.get(0),
          "",
          "rows that repeat a market and product ("
              + repeated.size()
              + " in all) are added up as orders of one period, and not taken for slips"
              + (labels == null
                  ? "; if they are of several periods, map the column that says which to period"
                  : ""));
    }
    if (!withGaps.isEmpty()) {
      findings.warn(
          withGaps.get(0),
          "",
          "where a market has no quantity for a period, its demand is taken to be 0 ("
              + withGaps.size()
              + " have such gaps)");
    }
  }
}
