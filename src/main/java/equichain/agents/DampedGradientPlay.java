package equichain.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The gradient rule for models in time. Storing costs the same for every unit, so nothing damps
 * plain Euler steps there. Here the quantities move first. Each price then moves on its excess
 * supply, with the round's change in it counted twice. This is the primal-dual method of Pock and
 * Chambolle (2011), with {@link StepSizes} and {@link Restarts}.
 */
final class DampedGradientPlay implements Play {
  /** Of the longest step that is sure to be stable. */
  private static final double CAUTION = 0.9;

  private final Board board;
  private final ConditionPlay conditions;
  private final List<Agent> agents = new ArrayList<>();
  private final List<Unknown> unknowns = new ArrayList<>();

  /** By place among the unknowns. */
  private final double[] position;

  private final double[] earlierCondition;
  private final Restarts restarts;

  /** Null until there are terms. */
  private @Nullable StepSizes stepSizes;

  private boolean pricesMove;

  DampedGradientPlay(Board board) {
    this.board = board;
    conditions = new ConditionPlay(board, agent -> this::revise);
    position = new double[board.part.activities.length + board.part.balances.length];
    earlierCondition = new double[position.length];
    restarts = new Restarts(new Restarts.Series(position, place -> stepSizes().inertia(place)));
  }

  private StepSizes stepSizes() {
    return Objects.requireNonNull(stepSizes);
  }

  @Override
  public void enrol(Agent agent) {
    agents.add(agent);
    conditions.enrol(agent);
    for (Unknown unknown : conditions.unknownsOf(agent)) {
      unknown.place = unknowns.size();
      unknowns.add(unknown);
    }
  }

  @Override
  public void termsChanged() {
    Arrays.stream(board.part.markets).forEach(conditions::liftOffZero);
    conditions.beginRound();
    unknowns.forEach(conditions::observe);
    Arrays.setAll(position, place -> unknowns.get(place).value());
    stepSizes = new StepSizes(board, unknowns);
    restarts.termsChanged();
  }

  @Override
  public void beginRound() {
    pricesMove = false;
    conditions.beginRound();
  }

  @Override
  public void move(Agent agent) {
    conditions.move(agent);
  }

  private void revise(List<Unknown> own) {
    for (Unknown unknown : own) {
      if (unknown.isQuantity != pricesMove) {
        double change = pricesMove ? unknown.condition() - earlierCondition[unknown.place] : 0;
        double target =
            unknown.value()
                - CAUTION * stepSizes().length(unknown) * (unknown.condition() + change);
        conditions.moveClearOfZero(unknown, target);
      }
      earlierCondition[unknown.place] = unknown.condition();
    }
  }

  @Override
  public void endRound() {
    pricesMove = true;
    conditions.beginRound();
    agents.forEach(conditions::move);
    double squaredStep = 0;
    for (Unknown unknown : unknowns) {
      double step = unknown.value() - position[unknown.place];
      squaredStep += stepSizes().inertia(unknown.place) * step * step;
      position[unknown.place] = unknown.value();
    }
    if (restarts.observe(Math.sqrt(squaredStep), 1)) {
      for (Unknown unknown : unknowns) {
        unknown.moveTo(position[unknown.place]);
        conditions.post(unknown);
      }
      stepSizes().revise();
    }
    conditions.endRound();
  }

  @Override
  public boolean isStationary() {
    return false;
  }
}
