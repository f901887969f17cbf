package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Structure;
import java.util.Arrays;

/**
 * The inputs that a firm can get only by ordering them on one link, as it does most parts. Those
 * orders are fixed multiples of its throughput, so together they cost it a straight line, and need
 * no {@link Desk}.
 */
final class SoleSources {
  /** What the inputs for a first unit cost, and how that rises with the throughput. */
  double unitCost;

  double costSlope;

  private final Board board;
  private final int[] balances;
  private final int[] channels;
  private final double[] units;

  SoleSources(Board board, int work, int[] balances) {
    this.board = board;
    this.balances = balances;
    Structure structure = board.structure;
    channels =
        Arrays.stream(balances).map(b -> board.channels.ofLink(structure.linksIn[b][0])).toArray();
    units = Arrays.stream(balances).mapToDouble(b -> -structure.units(work, b)).toArray();
  }

  static boolean covers(Board board, int balance) {
    return board.structure.kind[balance] == Structure.Kind.GOOD
        && Desk.onlyOrders(board, balance)
        && board.structure.linksIn[balance].length == 1
        && board.structure.arrives(board.structure.linksIn[balance][0]) == 1;
  }

  void readChannels() {
    unitCost = 0;
    costSlope = 0;
    for (int i = 0; i < channels.length; i++) {
      unitCost -= units[i] * board.drawOnOrder[channels[i]];
      costSlope += units[i] * units[i] * board.inertia[channels[i]];
    }
  }

  /** An input that cannot be had has closed the work, and is worth the best bid for it. */
  void post(double throughput) {
    Closures closures = board.news.closures();
    for (int i = 0; i < channels.length; i++) {
      double order = units[i] * throughput;
      board.state.price[balances[i]] =
          closures.isCutOff(balances[i])
              ? board.lastValue(balances[i])
              : board.inertia[channels[i]] * order - board.drawOnOrder[channels[i]];
      board.postOrder(channels[i], order);
    }
  }
}
