package equichain.study;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.model.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first and the latest rounds of a few quantities and prices, for drawing. */
@Internal
public final class Orbit {
  private static final int MOST_FOLLOWED = 6;
  private static final int FIRST_ROUNDS = 300;
  private static final int LATEST_ROUNDS = 1700;

  /**
   * One quantity or price.
   *
   * @param chosen whether its agent sets it: a firm's throughput, say, or a market's price
   * @param equilibrium the solver's; null if there is none
   */
  public record Series(
      String name, boolean chosen, @Nullable Double equilibrium, List<Double> values) {
    /** With only so many of its last values. */
    public Series last(int count) {
      return new Series(
          name,
          chosen,
          equilibrium,
          List.copyOf(values.subList(Math.max(0, values.size() - count), values.size())));
    }
  }

  private final List<Followed> followed;
  private final List<double[]> first = new ArrayList<>();
  private final Deque<double[]> latest = new ArrayDeque<>();
  private double @Nullable [] equilibrium;
  private int skipped;

  public Orbit(List<Followed> followed) {
    this.followed = followed.stream().limit(MOST_FOLLOWED).toList();
  }

  private double[] read(Problem problem, State state) {
    double[] values = new double[2 * followed.size()];
    for (int i = 0; i < followed.size(); i++) {
      values[2 * i] = followed.get(i).quantity(problem, state);
      values[2 * i + 1] = followed.get(i).price(problem, state);
    }
    return values;
  }

  /** Takes the start, and then each round. */
  public void add(Problem problem, State state) {
    (first.size() < FIRST_ROUNDS ? first : latest).add(read(problem, state));
    if (latest.size() > LATEST_ROUNDS) {
      latest.removeFirst();
      skipped++;
    }
  }

  void markEquilibrium(Problem problem, State solved) {
    equilibrium = read(problem, solved);
  }

  /** How many values come before the rounds that were not kept. */
  public int beforeGap() {
    return first.size();
  }

  public int skipped() {
    return skipped;
  }

  public List<Series> series() {
    double[] solved = equilibrium;
    return IntStream.range(0, 2 * followed.size())
        .mapToObj(
            i -> {
              Followed one = followed.get(i / 2);
              boolean isQuantity = i % 2 == 0;
              return new Series(
                  isQuantity ? one.quantityName() : one.priceName(),
                  isQuantity == one.setsQuantity(),
                  solved == null ? null : solved[i],
                  Stream.concat(first.stream(), latest.stream()).map(values -> values[i]).toList());
            })
        .toList();
  }
}
