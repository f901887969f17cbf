package equichain.agents;

/**
 * The working figures of every {@link Side} of a part, each in a stretch of its own. Most sides
 * have two or three channels, and with arrays of their own a round would mostly wait for memory.
 */
final class SideTable {
  final int[] channel;

  /** What the agent itself pays for a unit, and how that rises with the quantity. */
  final double[] unitCost;

  final double[] costSlope;
  final double[] capacity;
  final double[] intercept;
  final double[] gain;
  final double[] quantity;

  private int used;

  SideTable(int channels) {
    int size = 2 * channels;
    channel = new int[size];
    unitCost = new double[size];
    costSlope = new double[size];
    capacity = new double[size];
    intercept = new double[size];
    gain = new double[size];
    quantity = new double[size];
  }

  /** Returns where the stretch for some channels starts. */
  int add(int[] channels) {
    System.arraycopy(channels, 0, channel, used, channels.length);
    used += channels.length;
    return used - channels.length;
  }
}
