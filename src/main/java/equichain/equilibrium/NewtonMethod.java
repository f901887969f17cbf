package equichain.equilibrium;

import equichain.equilibrium.InteriorPoint.Attempt;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method: interior-point steps until the bounds that bind can be guessed, then active-set
 * steps. From a nearby equilibrium it tries the latter alone first, and on a dense network with
 * curved costs, after {@link PriceNewton}. Where a bold attempt fails, more careful ones follow.
 */
final class NewtonMethod {
  private static final double FIRST_HANDOVER = 3e-5;

  /**
   * With near ties, the bounds that bind show only late, and active-set steps need a very near
   * start.
   */
  private static final double HANDOVER_WITH_NEAR_TIES = 1e-12;

  private static final double LAST_HANDOVER = 1e-18;
  private static final double LAST_HANDOVER_WITH_NEAR_TIES = 1e-26;
  private static final int MOST_STEPS_AN_ATTEMPT = 150;

  /** The last attempt is slow, and the surest. */
  private static final int MOST_PLAIN_STEPS = 1000;

  /** A residual below this may be one of the {@link Hairs}. */
  private static final double HAIR = Tolerance.DUST;

  private NewtonMethod() {}

  static Iterate solve(
      Program program, @Nullable Point near, double tolerance, int mostIterations) {
    double goal = tolerance / 100;
    boolean nearTies = program.hasNearTies;
    NewtonSystem system = new NewtonSystem(program);
    ActiveSetNewton finish = new ActiveSetNewton(program, system);
    if (near != null && !nearTies) {
      finish.tryFrom(near, goal);
    }
    int steps = 0;
    if (finish.bestResidual() > tolerance / 2 && PriceNewton.suits(program)) {
      PriceNewton shortCut = new PriceNewton(program, system);
      if (shortCut.approach(mostIterations)) {
        finish.tryFrom(shortCut.point(), goal);
      }
      steps = shortCut.steps();
    }
    for (Attempt attempt : attempts(program)) {
      if (finish.bestResidual() <= tolerance / 2 || steps + finish.steps() >= mostIterations) {
        break;
      }
      InteriorPoint path = new InteriorPoint(program, system, attempt);
      if (nearTies && near != null && steps == 0) {
        path.startBeside(near);
      }
      double handover = nearTies ? HANDOVER_WITH_NEAR_TIES : FIRST_HANDOVER;
      for (int step = 1; finish.bestResidual() > tolerance / 2; step++) {
        steps++;
        boolean last =
            !path.step()
                || step == (attempt.plain() ? MOST_PLAIN_STEPS : MOST_STEPS_AN_ATTEMPT)
                || path.gap() < (nearTies ? LAST_HANDOVER_WITH_NEAR_TIES : LAST_HANDOVER)
                || steps + finish.steps() >= mostIterations;
        if (last || (path.gap() < handover && path.infeasibility() < Math.sqrt(handover))) {
          double before = finish.bestResidual();
          finish.tryFrom(path.point(), goal);
          double reached = finish.bestResidual();
          if (nearTies && reached < Math.min(before, HAIR) && reached > tolerance / 2) {
            finish.tryFrom(Hairs.close(program, finish.best()), goal);
          }
          handover = path.gap() / (nearTies ? 100 : 30);
        }
        if (last) {
          break;
        }
      }
    }
    return new Iterate(finish.best(), finish.bestResidual(), steps + finish.steps());
  }

  /** Takes a point that is nearly an equilibrium as far as the arithmetic allows. */
  static Iterate refine(Program program, Iterate found) {
    ActiveSetNewton finish = new ActiveSetNewton(program, new NewtonSystem(program));
    finish.tryFrom(found.point(), 1e-17);
    return new Iterate(finish.best(), finish.bestResidual(), found.iterations() + finish.steps());
  }

  /**
   * In the order in which they are tried. The first solves over 99% of the tests' random models.
   * Each of the others solves some on which all the rest fail.
   */
  private static List<Attempt> attempts(Program program) {
    double highestPrice = 100;
    for (MarketNode market : program.markets) {
      if (market.unmetArc != Program.NONE) {
        highestPrice = Math.max(highestPrice, program.linear[market.unmetArc]);
      }
    }
    // Starts at the scales, and takes the longest steps.
    Attempt bold = new Attempt(1, 0.3, 0, 1e-9, false, false);
    // A shortage takes prices far above their scales, and steps are short from a start below them.
    Attempt fromAbove = new Attempt(10, highestPrice, 0.1, 1e-4, false, false);
    // For isoelastic markups, and for plans, in which only short steps stay clear of the bounds.
    Attempt cautious = new Attempt(1, highestPrice, 0.6, 1e-6, true, false);
    // Where the conditions curve sharply, the predictor's correction leads round in circles.
    Attempt plain = new Attempt(1, 3, 0.3, 1e-9, false, true);
    return List.of(bold, fromAbove, cautious, plain);
  }
}
