package equichain.agents;

import equichain.economy.Structure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What one activity orders from limited resources, or offers to its quota in a mix. These are fixed
 * multiples of its quantity, so to its owner they are one more cost, which rises in a straight
 * line.
 */
final class Claims {
  /** Shared, so that asking a firm with no claims costs no trip to memory. */
  private static final int[] NO_CHANNELS = {};

  private final Board board;
  private final int[] channels;
  private final double[] units;

  Claims(Board board, int activity) {
    this.board = board;
    Structure structure = board.structure;
    int[] entries =
        IntStream.range(structure.firstEntry[activity], structure.firstEntry[activity + 1])
            .filter(entry -> board.channels.ofEntry(entry) != Structure.NONE)
            .toArray();
    channels =
        entries.length == 0
            ? NO_CHANNELS
            : Arrays.stream(entries).map(board.channels::ofEntry).toArray();
    units = Arrays.stream(entries).mapToDouble(entry -> -structure.entryUnits[entry]).toArray();
  }

  /** Of the activity's first unit. */
  double unitCost() {
    double cost = 0;
    for (int i = 0; i < channels.length; i++) {
      int channel = channels[i];
      cost -= Math.abs(units[i]) * (units[i] > 0 ? board.drawOnOrder : board.drawOnOffer)[channel];
    }
    return cost;
  }

  double costSlope() {
    double slope = 0;
    for (int i = 0; i < channels.length; i++) {
      slope += units[i] * units[i] * board.inertia[channels[i]];
    }
    return slope;
  }

  void post(double quantity) {
    for (int i = 0; i < channels.length; i++) {
      if (units[i] > 0) {
        board.postOrder(channels[i], units[i] * quantity);
      } else {
        board.postOffer(channels[i], -units[i] * quantity);
      }
    }
  }
}
