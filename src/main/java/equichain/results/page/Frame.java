package equichain.results.page;

import equichain.model.Internal;
import equichain.model.Tolerance;
import equichain.results.Fields;
import equichain.simulation.PeriodTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One stop of the time slider, which stands for one period or for several in a row. Of several it
 * shows the worst, marks whatever was disrupted in any, and keeps each agent's lows and highs.
 */
@Internal
public final class Frame {
  /** The series whose lows and highs are kept. The last goes by store, and the others by agent. */
  private static final List<String> RANGED =
      List.of("quantity", "limit", "price", "profit", "stock", "stored");

  private final int first;
  private final byte[] everMarked;
  private final List<double[]> lows;
  private final List<double[]> highs;
  private int last;
  private PeriodTotals totals;
  private NetworkSnapshot worst;

  public Frame(PeriodTotals totals, NetworkSnapshot snapshot) {
    this.totals = totals;
    worst = snapshot;
    first = totals.period();
    last = first;
    everMarked = snapshot.marks.clone();
    lows = ranged(snapshot).stream().map(double[]::clone).toList();
    highs = ranged(snapshot).stream().map(double[]::clone).toList();
  }

  /** How many numbers a frame of several periods holds beside its snapshot. */
  public static int rangeSize(Excerpt excerpt) {
    return 2 * ((RANGED.size() - 1) * excerpt.agents.length + excerpt.stores.count());
  }

  private static List<double[]> ranged(NetworkSnapshot snapshot) {
    return List.of(
        snapshot.quantity,
        snapshot.limit,
        snapshot.price,
        snapshot.profit,
        snapshot.stock,
        snapshot.stored);
  }

  public void add(PeriodTotals next, NetworkSnapshot snapshot) {
    last = next.period();
    double worseBy = shortfall(next) - shortfall(totals);
    if (worseBy > Tolerance.DUST
        || (worseBy >= -Tolerance.DUST && next.disruptions() > totals.disruptions())) {
      totals = next;
      worst = snapshot;
    }
    for (int i = 0; i < everMarked.length; i++) {
      everMarked[i] |= snapshot.marks[i];
    }
    List<double[]> series = ranged(snapshot);
    for (int s = 0; s < series.size(); s++) {
      double[] values = series.get(s);
      double[] low = lows.get(s);
      double[] high = highs.get(s);
      for (int i = 0; i < values.length; i++) {
        low[i] = Math.min(low[i], values[i]);
        high[i] = Math.max(high[i], values[i]);
      }
    }
  }

  private static double shortfall(PeriodTotals totals) {
    return totals.baselineService() - totals.service();
  }

  /** Flows are most of a page, and change only with conditions: a repeat of them is left out. */
  public static List<Fields> fields(List<Frame> frames) {
    List<Fields> all = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      Fields fields = frames.get(i).fields();
      boolean repeats =
          i > 0 && Arrays.equals(frames.get(i).worst.flow, frames.get(i - 1).worst.flow);
      all.add(repeats ? fields.without("flow") : fields);
    }
    return all;
  }

  private Fields fields() {
    for (int i = 0; i < everMarked.length; i++) {
      if ((everMarked[i] & ~worst.marks[i] & NetworkSnapshot.DISRUPTED) != 0) {
        worst.marks[i] |= NetworkSnapshot.DISRUPTED_NEARBY;
      }
    }
    Fields fields =
        worst
            .fields()
            .put("period", totals.period())
            .put("first", first)
            .put("last", last)
            .put("service", totals.service())
            .put("settled", totals.settled());
    return first == last ? fields : fields.put("low", named(lows)).put("high", named(highs));
  }

  private static Fields named(List<double[]> series) {
    Fields fields = new Fields();
    for (int s = 0; s < RANGED.size(); s++) {
      fields.put(RANGED.get(s), Rounded.of(series.get(s)));
    }
    return fields;
  }
}
