package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;

/** A value for every unknown of the equilibrium conditions. Its owner changes it in place. */
@Internal
public final class State {
  public final Network network;

  /** By link. */
  public final double[] flow;

  /** By firm. */
  public final double[] throughput;

  /** By firm: what a finished unit is worth to it. */
  public final double[] value;

  /** By firm: what a bought unit is worth to it; 0 for a producer. */
  public final double[] inputValue;

  /** By firm: what it sells from stock. */
  public final double[] fromStock;

  /** By market. */
  public final double[] price;

  /** By market: the share of its Cournot markups that a binding price cap takes away. */
  public final double[] markupCut;

  /** The cold start: everything 0. */
  public State(Network network) {
    this.network = network;
    flow = new double[network.linkCount];
    throughput = new double[network.firmCount];
    value = new double[network.firmCount];
    inputValue = new double[network.firmCount];
    fromStock = new double[network.firmCount];
    price = new double[network.marketCount];
    markupCut = new double[network.marketCount];
  }

  /** Every array of unknowns, in a fixed order. */
  public List<double[]> arrays() {
    return List.of(flow, throughput, value, inputValue, fromStock, price, markupCut);
  }

  /** Takes over the values of a state with the same firms, markets and links. */
  public void copyFrom(State other) {
    List<double[]> to = arrays();
    List<double[]> from = other.arrays();
    for (int i = 0; i < to.size(); i++) {
      System.arraycopy(from.get(i), 0, to.get(i), 0, to.get(i).length);
    }
  }

  public State copy() {
    State copy = new State(network);
    copy.copyFrom(this);
    return copy;
  }

  /** The total flow on some links. */
  public double sum(int[] links) {
    double sum = 0;
    for (int link : links) {
      sum += flow[link];
    }
    return sum;
  }

  public double delivered(int market) {
    return sum(network.into(market));
  }

  public boolean isFinite() {
    return arrays().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }
}
