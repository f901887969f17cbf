package equichain.stress;

import equichain.simulation.PeriodTotals;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Bands over time in bounded memory. A long run is cut into at most 400 points. Their means are of
 * all replications, added in order; their quantiles are exact for the first thousand, which are as
 * fair a sample as any, since replications are independent.
 */
final class Bands {
  static final int SAMPLED = 1000;
  private static final int MOST_POINTS = 400;
  private static final List<String> NAMES = List.of("service", "unmet", "price", "profit", "stock");
  private static final MathContext DIGITS = new MathContext(7);

  private final int periodsPerPoint;
  private final int points;
  private final List<float[]> sample = new ArrayList<>();
  private final double[] sums;
  private int count;

  /** One replication's values, band after band. */
  static final class Series {
    private final int periods;
    private final int periodsPerPoint;
    private final int points;
    private final double[] sums;

    Series(int periods) {
      this.periods = periods;
      periodsPerPoint = parts(periods, MOST_POINTS);
      points = parts(periods, periodsPerPoint);
      sums = new double[NAMES.size() * points];
    }

    void add(PeriodTotals totals) {
      int point = totals.period() / periodsPerPoint;
      sums[point] += totals.service();
      sums[points + point] += totals.unmet();
      sums[2 * points + point] += totals.price();
      sums[3 * points + point] += totals.profit();
      sums[4 * points + point] += totals.stock();
    }

    float[] means() {
      float[] means = new float[sums.length];
      for (int i = 0; i < means.length; i++) {
        means[i] =
            (float) (sums[i] / Math.min(periodsPerPoint, periods - i % points * periodsPerPoint));
      }
      return means;
    }

    private static int parts(int whole, int size) {
      return (whole - 1) / size + 1;
    }
  }

  Bands(int periods) {
    Series shape = new Series(periods);
    periodsPerPoint = shape.periodsPerPoint;
    points = shape.points;
    sums = shape.sums;
  }

  void add(Played played) {
    float[] series = played.series();
    if (series.length > 0) {
      count++;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += series[i];
      }
      if (played.row().number() < SAMPLED) {
        sample.add(series);
      }
    }
  }

  void writeSums(DataOutput out) throws IOException {
    out.writeInt(count);
    for (double sum : sums) {
      out.writeDouble(sum);
    }
  }

  void readSums(DataInput in) throws IOException {
    count = in.readInt();
    for (int i = 0; i < sums.length; i++) {
      sums[i] = in.readDouble();
    }
  }

  List<Band> result() {
    List<Band> bands = new ArrayList<>();
    for (int band = 0; band < NAMES.size() && !sample.isEmpty(); band++) {
      List<Band.Point> line = new ArrayList<>();
      for (int point = 0; point < points; point++) {
        int index = band * points + point;
        Sample values = new Sample(sample.stream().mapToDouble(series -> series[index]).toArray());
        line.add(
            new Band.Point(
                point * periodsPerPoint,
                rounded(sums[index] / count),
                rounded(values.quantile(0.05)),
                rounded(values.quantile(0.25)),
                rounded(values.quantile(0.5)),
                rounded(values.quantile(0.75)),
                rounded(values.quantile(0.95))));
      }
      bands.add(new Band(NAMES.get(band), periodsPerPoint, sample.size(), line));
    }
    return bands;
  }

  /** To the digits that a float holds. */
  private static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value).round(DIGITS).doubleValue() : value;
  }
}
