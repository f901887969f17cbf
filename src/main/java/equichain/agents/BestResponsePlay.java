package equichain.agents;

import equichain.economy.State;
import equichain.model.Settings;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The default rule. Agents post offers and orders at the links' prices; each link then agrees on
 * their mean, and moves its price toward the side that is short. This is over-relaxed consensus
 * ADMM, and its fixed points are the equilibria.
 */
final class BestResponsePlay implements Play {
  /** Sums are taken block by block, so that threads cannot change their rounding. */
  private static final int LINKS_A_BLOCK = 8192;

  private final double relaxation;

  private final Board board;
  private final @Nullable Double fixedInertia;
  private final Inertia inertia;
  private final Swings swings;
  private final boolean parallel;
  private final double[] mismatch;
  private final double[] movement;

  BestResponsePlay(Board board, Settings settings, boolean parallel) {
    this.board = board;
    fixedInertia = settings.inertia();
    relaxation = settings.relaxation();
    this.parallel = parallel;
    inertia = new Inertia(board.scales, settings.tolerance());
    swings = new Swings(board);
    mismatch = new double[board.network.linkCount / LINKS_A_BLOCK + 1];
    movement = new double[mismatch.length];
    board.inertia = fixedInertia == null ? inertia.value() : fixedInertia;
  }

  @Override
  public void termsChanged() {
    inertia.restart(board.terms);
    swings.termsChanged();
  }

  @Override
  public void beginRound() {
    State state = board.state;
    System.arraycopy(state.throughput, 0, board.seen.throughput, 0, state.throughput.length);
    System.arraycopy(state.inputValue, 0, board.seen.inputValue, 0, state.inputValue.length);
    System.arraycopy(state.price, 0, board.seen.price, 0, state.price.length);
  }

  @Override
  public void move(Agent agent) {
    agent.bestRespond();
  }

  @Override
  public void endRound() {
    if (parallel) {
      IntStream.range(0, mismatch.length).parallel().forEach(this::updateLinks);
    }
    double allMismatch = 0;
    double allMovement = 0;
    for (int block = 0; block < mismatch.length; block++) {
      if (!parallel) {
        updateLinks(block);
      }
      allMismatch += mismatch[block];
      allMovement += movement[block];
    }
    if (fixedInertia == null) {
      swings.observe(relaxation * Math.sqrt(allMismatch / 4 + allMovement));
      inertia.observe(allMismatch, allMovement);
      if (board.inertia != inertia.value()) {
        board.inertia = inertia.value();
        swings.forget();
      }
    }
  }

  private void updateLinks(int block) {
    double[] agreed = board.state.flow;
    double[] anchor = board.anchor;
    double halfInertia = board.inertia / 2;
    // A flow that halves for ever would reach the subnormal numbers, which are very slow.
    double nothing = 1e-30 * board.scales.flow();
    double gaps = 0;
    double moves = 0;
    int end = Math.min(agreed.length, (block + 1) * LINKS_A_BLOCK);
    for (int link = block * LINKS_A_BLOCK; link < end; link++) {
      double gap = board.order[link] - board.offer[link];
      double mean = (board.order[link] + board.offer[link]) / 2;
      gaps += gap * gap;
      double move = mean - anchor[link];
      moves += move * move;
      agreed[link] = mean;
      anchor[link] = anchor[link] + relaxation * move + nothing - nothing;
      board.linkPrice[link] += relaxation * halfInertia * gap;
    }
    mismatch[block] = gaps;
    movement[block] = moves;
  }

  @Override
  public Population.Memory memory() {
    return new Population.Memory(List.of(board.linkPrice), List.of(board.anchor));
  }

  @Override
  public boolean isStationary() {
    return fixedInertia != null;
  }
}
