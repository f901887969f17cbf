package equichain.agents;

import equichain.economy.Problem;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

  private final Board board;
  private final double relaxation;
  private final Inertia inertia;
  private final Restarts restarts;
  private final Relay relay;
  private final List<Agent> agents = new ArrayList<>();
  private int rounds;
  private boolean allMove;
  private double leastNews;

  TurnPlay(Board board, Settings settings) {
    this.board = board;
    relaxation = settings.relaxation();
    inertia = new Inertia(board, settings.tolerance(), PACE);
    restarts = Restarts.ofChannels(board);
    relay = new Relay(board, relaxation);
    board.relay = relay;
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
    relay.repost(inertia);
    allMove = true;
  }

  @Override
  public void beginRound() {
    if (rounds == 0) {
      relay.beginFirstRound(agents.size());
    }
  }

  @Override
  public void move(Agent agent) {
    agent.bestRespond();
  }

  @Override
  public void endRound() {
    leastNews = LEAST_NEWS * relay.endRound();
    allMove = ++rounds % ROUNDS_BETWEEN_FULL_ONES == 0;
    if (rounds % ROUNDS_BETWEEN_LOOKS == 0) {
      adapt();
    }
  }

  /** Reads prices and anchors off the draws, and adapts by how far they have come. */
  private void adapt() {
    double perStep = 1 / (relaxation * ROUNDS_BETWEEN_LOOKS);
    double mismatch = 0;
    double movement = 0;
    for (int channel = 0; channel < board.price.length; channel++) {
      double perInertia = 1 / board.inertia[channel];
      double price = (board.drawOnOffer[channel] - board.drawOnOrder[channel]) / 2;
      double anchor = (board.drawOnOffer[channel] + board.drawOnOrder[channel]) / 2 * perInertia;
      double gap = 2 * (price - board.price[channel]) * perStep;
      double move = (anchor - board.anchor[channel]) * perStep;
      mismatch += gap * gap * perInertia;
      movement += move * move * board.inertia[channel];
      board.price[channel] = price;
      board.anchor[channel] = anchor;
    }
    restarts.observe(relaxation * Math.sqrt(mismatch / 4 + movement), ROUNDS_BETWEEN_LOOKS);
    if (inertia.observe(mismatch, movement, ROUNDS_BETWEEN_LOOKS)) {
      restarts.forget();
    }
    relay.repost(inertia);
  }

  @Override
  public boolean isStationary() {
    return false;
  }
}
