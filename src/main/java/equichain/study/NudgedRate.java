package equichain.study;

import static equichain.study.Linearisation.difference;
import static equichain.study.Linearisation.largest;

import equichain.agents.RoundMap;
import equichain.model.Tolerance;
import java.util.Arrays;

/**
 * How fast the moves of agents who start near an equilibrium shrink or grow. At a kink, play may
 * cross from side to side, so that no one side's slopes tell this.
 *
 * @param factor by round
 * @param doubt how far its logarithm may be off
 */
record NudgedRate(double factor, double doubt) {
  /** In scales: further away, play is no longer near the equilibrium. */
  private static final double FAR = 0.02;

  /** How much a swing can change the logarithm of the largest move in a stretch of rounds. */
  private static final double SWING = 0.3;

  static NudgedRate of(RoundMap map, double[] start, int mostRounds) {
    double[] moves = new double[mostRounds];
    double[] point = start;
    int count = 0;
    boolean goesOn = true;
    while (goesOn && count < mostRounds) {
      double[] next = map.apply(point);
      double move = largest(difference(next, point));
      moves[count++] = move;
      point = next;
      goesOn =
          count < 2 || (move > 100 * Tolerance.ROUNDING && largest(difference(point, start)) < FAR);
    }
    int window = Math.max(1, count / 4);
    int half = count / 2;
    double earlier = Arrays.stream(moves, count - half - window, count - half).max().orElseThrow();
    double later = Arrays.stream(moves, count - window, count).max().orElseThrow();
    return new NudgedRate(earlier > 0 ? Math.pow(later / earlier, 1.0 / half) : 0, SWING / half);
  }

  /**
   * One nudge can miss the slowest direction, so a lower rate counts only against a radius above 1.
   */
  boolean overrules(double radius) {
    boolean differs =
        Math.abs(Math.log(factor / radius)) > doubt + 0.1 * Math.abs(Math.log(radius));
    return differs && (factor > radius || (factor < 1 && radius > 1 + Tolerance.SAME_STATE));
  }
}
