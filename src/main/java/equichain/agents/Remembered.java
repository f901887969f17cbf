package equichain.agents;

import equichain.economy.Part;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** So many numbers that shape the agents' future, each live and in units of its scale. */
@Internal
public final class Remembered {
  /** What the numbers are. */
  enum Kind {
    /** By activity. */
    FLOW,
    /** By balance. */
    PRICE,
    MARKUP_CUT,
    CHANNEL_PRICE,
    OTHER
  }

  final Kind kind;

  /** Where each lies in the array. */
  final IntUnaryOperator place;

  /** By place. */
  final IntToDoubleFunction scale;

  private final double[] values;
  private final int count;

  /** A whole array. */
  Remembered(Kind kind, double[] values, IntToDoubleFunction scale) {
    this(kind, values, values.length, i -> i, scale);
  }

  private Remembered(Kind kind, double[] values, int[] places, IntToDoubleFunction scale) {
    this(kind, values, places.length, i -> places[i], scale);
  }

  private Remembered(
      Kind kind, double[] values, int count, IntUnaryOperator place, IntToDoubleFunction scale) {
    this.kind = kind;
    this.values = values;
    this.count = count;
    this.place = place;
    this.scale = scale;
  }

  /** A part's flows, prices and markups in a state. */
  static List<Remembered> of(State state, Part part, Scales scales) {
    int[] groups =
        Arrays.stream(part.markets)
            .flatMap(k -> Arrays.stream(state.structure.sellers.groupsAt[k]))
            .toArray();
    return List.of(
        new Remembered(
            Kind.OTHER,
            state.spillover,
            groups,
            group -> scales.flowAt(state.structure.sellers.market[group])),
        new Remembered(Kind.FLOW, state.flow, part.activities, scales::flowOf),
        new Remembered(Kind.PRICE, state.price, part.balances, scales::priceAt),
        new Remembered(Kind.MARKUP_CUT, state.markupCut, part.markets, market -> 1));
  }

  public int count() {
    return count;
  }

  public double scaled(int i) {
    int at = place.applyAsInt(i);
    return values[at] / scale.applyAsDouble(at);
  }

  void setScaled(int i, double value) {
    int at = place.applyAsInt(i);
    values[at] = value * scale.applyAsDouble(at);
  }
}
