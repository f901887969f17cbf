package equichain.simulation;

import equichain.accounts.ReserveAccounts;
import equichain.agents.ReserveBoard;
import equichain.conditions.ReserveJudge;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.PackedState;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * Lets holders negotiate their reserves with the agents of every scenario, on a MASON schedule of
 * their own, until the judge finds nothing to better or the rounds run out.
 */
@Internal
public final class ReserveTalks implements ReserveAccounts.Chooser {
  /** Accounts and the judge take as long as several rounds, so they come only so often. */
  private static final int ROUNDS_BETWEEN_ACCOUNTS = 5;

  private static final int ROUNDS_BETWEEN_JUDGEMENTS = 100;

  /** A holder's condition adds up the errors of many prices. */
  private static final double TOLERANCES = 10;

  private static final int ROUNDS_OF_FIRST_IMPRESSIONS = 200;

  private static final double GROWTH_OF_ROUNDS = 1.05;

  /** The reserves after so many rounds. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Step(int round, double[] units) {}

  private final ReserveGame game;
  private final ReserveAccounts accounts;
  private final RandomStreams streams;
  private final DoubleConsumer progress;
  private final Settings settings;
  private final List<Step> course = new ArrayList<>();
  private int rounds;

  /** By holder and then by scenario: made-up profits that the first rounds go by; null for none. */
  private double @Nullable [][] firstImpressions;

  public ReserveTalks(ReserveGame game, RandomStreams streams) {
    this(game, streams, share -> {});
  }

  /** The progress takes the share of the digits that trade has so far, or of the rounds if more. */
  public ReserveTalks(ReserveGame game, RandomStreams streams, DoubleConsumer progress) {
    this.progress = progress;
    this.game = game;
    this.streams = streams;
    accounts = new ReserveAccounts(game);
    settings = game.model.simulation();
  }

  /** What the judge may find where holders have settled. */
  public static double tolerance(Model model) {
    return TOLERANCES * model.simulation().tolerance();
  }

  /** From so many units of each reserve. */
  public Choice negotiate(double[] start) {
    return accounts.settle(this, start);
  }

  /** The same, with made-up profits by holder and scenario that the first rounds go by. */
  public Choice negotiate(double[] start, double[][] impressions) {
    firstImpressions = impressions;
    return negotiate(start);
  }

  /** Of all negotiations so far, thinned as they go on. */
  public List<Step> course() {
    return course;
  }

  @Override
  public State usualTrade(Problem problem, Scales scales) {
    return Rehearsal.of(problem, scales, streams, false).state();
  }

  @Override
  public Choice choose(double[] start) {
    ReserveBoard board = new ReserveBoard(game, start, streams);
    ReserveJudge judge = new ReserveJudge(game);
    SimState stage = new SimState(0);
    stage.schedule.scheduleRepeating(board);
    double tolerance = tolerance(game.model);
    int digits = 0;
    for (int round = 1; round <= settings.maxRounds(); round++) {
      stage.schedule.step(stage);
      rounds++;
      if (course.isEmpty() || rounds > GROWTH_OF_ROUNDS * course.get(course.size() - 1).round()) {
        course.add(new Step(rounds, board.choice(false, rounds).units()));
      }
      if (game.hasAverseHolders() && round % ROUNDS_BETWEEN_ACCOUNTS == 0) {
        board.post(
            firstImpressions != null && rounds < ROUNDS_OF_FIRST_IMPRESSIONS
                ? firstImpressions
                : accounts.profits(board.choice(false, rounds)));
      }
      if (round % ROUNDS_BETWEEN_JUDGEMENTS == 0) {
        Choice now = board.choice(true, rounds);
        if (!now.states().stream().allMatch(PackedState::isFinite)) {
          break;
        }
        while (Math.pow(0.1, digits + 1) > tolerance
            && judge.tradeHolds(now, Math.pow(0.1, digits + 1))) {
          digits++;
        }
        progress.accept(
            Math.max(digits / -Math.log10(tolerance), (double) round / settings.maxRounds()));
        if (judge.tradeHolds(now, tolerance)
            && judge.of(now, accounts.profits(now)).flaw() <= tolerance) {
          course.add(new Step(rounds, now.units()));
          return now;
        }
      }
    }
    return board.choice(false, rounds);
  }
}
