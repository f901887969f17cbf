package equichain.agents;

import equichain.economy.Network;
import equichain.model.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The default rule. Agents post offers and orders at the channels' prices; each channel then agrees
 * on their mean, and moves its price toward the side that is short. This is over-relaxed consensus
 * ADMM, and its fixed points are the equilibria.
 */
final class BestResponsePlay implements Play {
  /** Sums are taken block by block, so that threads cannot change their rounding. */
  private static final int CHANNELS_A_BLOCK = 8192;

  private static final ResidualBalancing.Pace PACE = new ResidualBalancing.Pace(25, 0.03);

  private final double relaxation;
  private final Board board;
  private final boolean adapts;
  private final Inertia inertia;
  private final Restarts restarts;
  private final boolean parallel;

  /** By block: sums of squares, each weighed by its channel's inertia. */
  private final double[] mismatch;

  private final double[] movement;

  /** By channel: the inertia that its seller has of its own. */
  private final Map<Integer, Double> sellersInertia = new HashMap<>();

  BestResponsePlay(Board board, Settings settings, boolean parallel) {
    this.board = board;
    relaxation = settings.relaxation();
    this.parallel = parallel;
    inertia = new Inertia(board, settings.tolerance(), PACE);
    restarts = Restarts.ofChannels(board);
    mismatch = new double[board.price.length / CHANNELS_A_BLOCK + 1];
    movement = new double[mismatch.length];
    Double fixedInertia = settings.inertia();
    adapts = fixedInertia == null;
    if (fixedInertia != null) {
      Arrays.fill(board.inertia, fixedInertia);
    }
    Network network = board.news.network();
    for (int channel = 0; !network.isInTime() && channel < board.part.linkCount; channel++) {
      Double own = network.firm(network.seller[board.part.activities[channel]]).play().inertia();
      if (own != null) {
        sellersInertia.put(channel, own);
      }
    }
  }

  @Override
  public void termsChanged() {
    inertia.restart();
    restarts.termsChanged();
  }

  @Override
  public void beginRound() {
    if (!sellersInertia.isEmpty()) {
      sellersInertia.forEach((channel, own) -> board.inertia[channel] = own);
    }
    board.postDraws();
    for (int work : board.part.works) {
      int activity = board.structure.activity(work);
      board.seen.flow[activity] = board.state.flow[activity];
    }
    for (int balance : board.part.balances) {
      board.seen.price[balance] = board.state.price[balance];
    }
    board.seen.copyMarkupsFrom(board.state, board.part);
  }

  @Override
  public void move(Agent agent) {
    agent.bestRespond();
  }

  @Override
  public void endRound() {
    if (parallel) {
      IntStream.range(0, mismatch.length).parallel().forEach(this::updateChannels);
    }
    double allMismatch = 0;
    double allMovement = 0;
    for (int block = 0; block < mismatch.length; block++) {
      if (!parallel) {
        updateChannels(block);
      }
      allMismatch += mismatch[block];
      allMovement += movement[block];
    }
    if (adapts) {
      restarts.observe(relaxation * Math.sqrt(allMismatch / 4 + allMovement), 1);
      if (inertia.observe(allMismatch, allMovement, 1)) {
        restarts.forget();
      }
    }
  }

  private void updateChannels(int block) {
    double[] agreed = board.state.flow;
    double[] anchor = board.anchor;
    int[] links = board.part.activities;
    int linkCount = board.part.linkCount;
    double gaps = 0;
    double moves = 0;
    int end = Math.min(anchor.length, (block + 1) * CHANNELS_A_BLOCK);
    for (int channel = block * CHANNELS_A_BLOCK; channel < end; channel++) {
      double ownInertia = board.inertia[channel];
      double gap = board.order[channel] - board.offer[channel];
      double mean = (board.order[channel] + board.offer[channel]) / 2;
      double move = mean - anchor[channel];
      gaps += ownInertia * gap * gap;
      moves += ownInertia * move * move;
      if (channel < linkCount) {
        agreed[links[channel]] = mean;
      }
      // A flow that halves for ever would reach the subnormal numbers, which are very slow.
      double nothing = 1e-30 * board.flowScale[channel];
      anchor[channel] = anchor[channel] + relaxation * move + nothing - nothing;
      board.price[channel] += relaxation * (ownInertia / 2) * gap;
    }
    mismatch[block] = gaps;
    movement[block] = moves;
  }

  @Override
  public List<Remembered> memory() {
    return List.of(
        new Remembered(Remembered.Kind.CHANNEL_PRICE, board.price, i -> board.priceScale[i]),
        new Remembered(Remembered.Kind.OTHER, board.anchor, i -> board.flowScale[i]));
  }

  @Override
  public boolean isStationary() {
    return !adapts;
  }
}
