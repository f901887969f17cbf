package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.Arrays;

/**
 * A buyer's keeping of its sourcing shares. It decides how much counts as bought in the agreed mix,
 * orders each source's quota for that, and prices the quotas that hold it back.
 */
@Internal
@SuppressWarnings("serial")
public final class MixAgent extends Agent {
  final int activity;

  /** By source: its balance, its share and its channel. */
  final int[] quotas;

  private final double[] shares;
  private final int[] channels;

  MixAgent(Board board, int tally, Play play) {
    super(board, tally, play);
    Structure structure = board.structure;
    activity = structure.othersAt[tally][0];
    quotas =
        Arrays.copyOfRange(
            structure.entryBalance,
            structure.firstEntry[activity],
            structure.firstEntry[activity + 1]);
    shares =
        Arrays.stream(quotas).mapToDouble(quota -> -structure.units(activity, quota)).toArray();
    channels =
        Arrays.stream(quotas)
            .map(quota -> board.channels.claimsOn(quota).get(0).channel())
            .toArray();
  }

  /** Whether a balance is the tally or a quota of a mix. */
  static boolean covers(Structure structure, int balance) {
    int[] users = structure.othersAt[balance];
    return users.length > 0 && structure.isMix(users[users.length - 1]);
  }

  @Override
  void readNews() {}

  @Override
  void bestRespond() {
    Closures closures = board.news.closures();
    double mixed = closures.isClosed(activity) ? 0 : bestAmount();
    board.state.flow[activity] = mixed;
    board.state.price[balance] = 0;
    for (int i = 0; i < quotas.length; i++) {
      double inertia = board.inertia[channels[i]];
      double draw = board.drawOnOrder[channels[i]];
      boolean isCutOff = closures.isCutOff(quotas[i]);
      board.postOrder(channels[i], isCutOff ? 0 : Math.max(shares[i] * mixed, draw / inertia));
      board.state.price[quotas[i]] =
          isCutOff ? board.lastValue(quotas[i]) : Math.max(0, inertia * shares[i] * mixed - draw);
    }
  }

  /**
   * The amount at which the quotas cost what the mix earns. Their cost is convex in it and made of
   * straight pieces, so Newton's method comes down to it in as many steps.
   */
  private double bestAmount() {
    double earned = -board.news.economy().costs.linear[activity];
    double amount = Double.POSITIVE_INFINITY;
    for (int step = 0; step < quotas.length; step++) {
      double level = earned;
      double slope = 0;
      for (int i = 0; i < quotas.length; i++) {
        double rise = board.inertia[channels[i]] * shares[i];
        if (rise * amount >= board.drawOnOrder[channels[i]]) {
          level += shares[i] * board.drawOnOrder[channels[i]];
          slope += shares[i] * rise;
        }
      }
      if (!(level / slope < amount)) {
        break;
      }
      amount = level / slope;
    }
    return Math.max(0, amount);
  }
}
