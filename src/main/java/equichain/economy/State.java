package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;

/** A value for every unknown of the equilibrium conditions. Its owner changes it in place. */
@Internal
public final class State {
  public final Structure structure;

  /** By activity, and so by link. */
  public final double[] flow;

  /** By balance, and so by market. */
  public final double[] price;

  /** By market: the share of its Cournot markups that a binding price cap takes away. */
  public final double[] markupCut;

  /** By group of {@link Sellers}. */
  public final double[] spillover;

  /** The cold start: everything 0. */
  public State(Structure structure) {
    this.structure = structure;
    flow = new double[structure.activityCount];
    price = new double[structure.balanceCount];
    markupCut = new double[structure.marketCount];
    spillover = new double[structure.sellers.count()];
  }

  public double throughput(int work) {
    return flow[structure.linkCount + work];
  }

  /** What a unit of a work's product is worth to its firm. */
  public double value(int work) {
    return price[structure.output(work)];
  }

  public double fromStock(int work) {
    int draw = structure.stockDraw[work];
    return draw == Structure.NONE ? 0 : flow[draw];
  }

  /** Every array of unknowns, in a fixed order. */
  public List<double[]> arrays() {
    return List.of(flow, price, markupCut, spillover);
  }

  /** Takes over the values of a state of the same shape. */
  public void copyFrom(State other) {
    System.arraycopy(other.flow, 0, flow, 0, flow.length);
    System.arraycopy(other.price, 0, price, 0, price.length);
    System.arraycopy(other.markupCut, 0, markupCut, 0, markupCut.length);
    System.arraycopy(other.spillover, 0, spillover, 0, spillover.length);
  }

  /** Takes over one part's values. */
  public void copyFrom(State other, Part part) {
    for (int activity : part.activities) {
      flow[activity] = other.flow[activity];
    }
    for (int balance : part.balances) {
      price[balance] = other.price[balance];
    }
    copyMarkupsFrom(other, part);
  }

  public void copyMarkupsFrom(State other, Part part) {
    for (int market : part.markets) {
      markupCut[market] = other.markupCut[market];
      for (int group : structure.sellers.groupsAt[market]) {
        spillover[group] = other.spillover[group];
      }
    }
  }

  public State copy() {
    State copy = new State(structure);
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

  /** A copy, by market. */
  public double[] marketPrices() {
    return Arrays.copyOf(price, structure.marketCount);
  }

  public double delivered(int market) {
    return arrivingBy(structure.linksIn[market]);
  }

  /** What some links bring, after their losses on the way. */
  public double arrivingBy(int[] links) {
    if (structure.arriving.length == 0) {
      return sum(links);
    }
    double sum = 0;
    for (int link : links) {
      sum += structure.arriving[link] * flow[link];
    }
    return sum;
  }

  /** What all activities give to a balance, less what they take. */
  public double netSupply(int balance) {
    double net = arrivingBy(structure.linksIn[balance]) - sum(structure.linksOut[balance]);
    int[] others = structure.othersAt[balance];
    for (int i = 0; i < others.length; i++) {
      net += structure.othersUnits[balance][i] * flow[others[i]];
    }
    return net;
  }

  public boolean isFinite() {
    return arrays().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }
}
