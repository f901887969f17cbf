package equichain.agents;

import equichain.economy.Problem;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sim.engine.Steppable;

/**
 * Best response in a plan. Agents take turns, and a channel moves as soon as either side has
 * posted, so news crosses many periods and firms in one round. An agent with little news sits the
 * round out, which in a large plan most do. This is the asynchronous form of {@link
 * BestResponsePlay}'s method (Iutzeler, Bianchi, Ciblat and Hachem, 2013), and it has the same
 * fixed points.
 */
final class TurnPlay implements Play {
  /** Adapting visits every channel, which costs more than a round in which few agents move. */
  private static final int ROUNDS_BETWEEN_LOOKS = 20;

  /** Rivals' moves, and an agent's own inertia, show on no channel. So all move this often. */
  private static final int ROUNDS_BETWEEN_FULL_ONES = 100;

  /** An agent moves if its channels' news is above this share of the mean. */
  private static final double LEAST_NEWS = 0.7;

  /** Most channels are at rest, so even one far below the mean movement may need another factor. */
  private static final ResidualBalancing.Pace PACE = new ResidualBalancing.Pace(10, 0.001);

  /** In tolerances, and in looks: gaps that stay so small for so long will not close by turns. */
  private static final double NEARLY_AGREED = 1e3;

  private static final int MOST_LOOKS_NEARLY_AGREED = 40;

  private final Board board;
  private final Settings settings;
  private final Inertia inertia;
  private final Restarts restarts;
  private final Relay relay;
  private final List<Agent> agents = new ArrayList<>();
  private final double[] lastPrice;
  private final double[] lastAnchor;
  private int rounds;
  private boolean allMove;
  private double leastNews;
  private int looksNearlyAgreed;

  /** Null while they take turns. */
  private @Nullable BestResponsePlay atOnce;

  TurnPlay(Board board, Settings settings) {
    this.board = board;
    this.settings = settings;
    inertia = new Inertia(board, settings.tolerance(), PACE);
    restarts = Restarts.ofChannels(board);
    relay = new Relay(board, settings.relaxation());
    board.relay = relay;
    lastPrice = new double[board.price.length];
    lastAnchor = new double[lastPrice.length];
  }

  /** A fixed inertia or few rounds a period make the path matter, so there all move at once. */
  static boolean suits(Problem problem) {
    Settings settings = problem.network.model.simulation();
    return problem.hasNearTies()
        && settings.rule() == Settings.Rule.BEST_RESPONSE
        && settings.inertia() == null
        && settings.roundsPerPeriod() == null;
  }

  @Override
  public Steppable playerOf(Agent[] periods) {
    int first = agents.size();
    Collections.addAll(agents, periods);
    return simulation -> {
      for (int i = 0; i < periods.length; i++) {
        if (allMove || relay.hasNews(first + i, leastNews)) {
          relay.hear(first + i);
          periods[i].step(simulation);
        }
      }
    };
  }

  @Override
  public void termsChanged() {
    inertia.restart();
    restarts.termsChanged();
    takeStock();
    allMove = true;
  }

  @Override
  public void beginRound() {
    if (atOnce != null) {
      atOnce.beginRound();
    } else if (rounds == 0) {
      relay.beginFirstRound(agents.size());
    }
  }

  @Override
  public void move(Agent agent) {
    agent.bestRespond();
  }

  @Override
  public void endRound() {
    if (atOnce != null) {
      atOnce.endRound();
      return;
    }
    leastNews = LEAST_NEWS * relay.endRound();
    allMove = ++rounds % ROUNDS_BETWEEN_FULL_ONES == 1;
    if (rounds % ROUNDS_BETWEEN_LOOKS == 0) {
      adapt();
      finishAtOnceIfStuck();
    }
  }

  /**
   * Along a tie that is finer than the tolerance, quantities drift for ever. Whoever moves second
   * is then always a step ahead, so offers and orders agree only if all move at once.
   */
  private void finishAtOnceIfStuck() {
    looksNearlyAgreed += board.agreeWithin(NEARLY_AGREED * settings.tolerance()) ? 1 : 0;
    if (looksNearlyAgreed > MOST_LOOKS_NEARLY_AGREED) {
      board.relay = null;
      allMove = true;
      atOnce = new BestResponsePlay(board, settings, false);
      atOnce.termsChanged();
    }
  }

  /** Goes by how far prices and anchors have come since the last look. */
  private void adapt() {
    double perStep = 1 / (settings.relaxation() * ROUNDS_BETWEEN_LOOKS);
    double mismatch = 0;
    double movement = 0;
    for (int channel = 0; channel < board.price.length; channel++) {
      double priceMove = 2 * (board.price[channel] - lastPrice[channel]) * perStep;
      double move = (board.anchor[channel] - lastAnchor[channel]) * perStep;
      mismatch += priceMove * priceMove / board.inertia[channel];
      movement += move * move * board.inertia[channel];
    }
    restarts.observe(
        settings.relaxation() * Math.sqrt(mismatch / 4 + movement), ROUNDS_BETWEEN_LOOKS);
    if (inertia.observe(mismatch, movement, ROUNDS_BETWEEN_LOOKS)) {
      restarts.forget();
    }
    takeStock();
  }

  private void takeStock() {
    relay.repost(inertia);
    System.arraycopy(board.price, 0, lastPrice, 0, lastPrice.length);
    System.arraycopy(board.anchor, 0, lastAnchor, 0, lastAnchor.length);
  }

  @Override
  public boolean isStationary() {
    return false;
  }
}
