package equichain.ui.inspect;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Finds the shapes that make a plain line chart unreadable. A gap in a line is NaN. */
final class LineShape {
  /** Strokes that turn more often than this merge into a block. */
  private static final int PIXELS_A_TURN = 5;

  /** A turn by less than this share of the chart's height is not seen. */
  private static final double VISIBLE_TURN = 0.05;

  private static final int FEWEST_TURNS = 8;
  private static final double EARLY_SHARE = 0.1;

  /** A spike leaves the rest less than this share of the chart's height. */
  private static final double FLATTENED = 0.125;

  /** Lines that vary by less than this share have come to rest, and the way there is the news. */
  private static final double AT_REST = 0.01;

  private LineShape() {}

  /** Whether a line swings too fast for its pixels anywhere, in a chart of this size. */
  static boolean isBlock(double[] line, double span, int pixels) {
    double pointsATurn = (double) PIXELS_A_TURN * line.length / Math.max(1, pixels);
    int[] turns = new int[line.length];
    int count = 0;
    double extreme = Double.NaN;
    int direction = 0;
    for (int i = 0; i < line.length; i++) {
      double move = line[i] - extreme;
      if (Double.isNaN(extreme) || move * direction > 0) {
        extreme = line[i];
      } else if (Math.abs(move) > VISIBLE_TURN * span) {
        direction = move > 0 ? 1 : -1;
        extreme = line[i];
        turns[count++] = i;
        if (count > FEWEST_TURNS
            && i - turns[count - 1 - FEWEST_TURNS] < FEWEST_TURNS * pointsATurn) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The values that a chart should have room for: all, but for an early spike that would flatten
   * the rest.
   *
   * @param firstKept the point from which on nothing may be left out
   */
  static DoubleSummaryStatistics withoutEarlySpike(List<double[]> lines, int firstKept) {
    DoubleSummaryStatistics all = range(lines, 0);
    int early = lines.isEmpty() ? 0 : (int) (EARLY_SHARE * lines.get(0).length);
    DoubleSummaryStatistics rest = range(lines, Math.min(early, firstKept));
    double span = span(rest);
    if (rest.getCount() == 0
        || span >= FLATTENED * span(all)
        || span <= AT_REST * Math.max(Math.abs(rest.getMin()), Math.abs(rest.getMax()))) {
      return all;
    }
    return lines.stream()
        .flatMapToDouble(Arrays::stream)
        .filter(value -> value >= rest.getMin() - span && value <= rest.getMax() + span)
        .summaryStatistics();
  }

  static DoubleSummaryStatistics range(List<double[]> lines, int from) {
    return lines.stream()
        .flatMapToDouble(line -> Arrays.stream(line, from, line.length))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static double span(DoubleSummaryStatistics range) {
    return range.getMax() - range.getMin();
  }
}
