package equichain.policy;

import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The undisrupted state as the stores know it: what they usually order, hold and wait for. */
final class Routine {
  /** One period of the usual cycle. */
  static final class Phase {
    final UsualPeriod given;

    /** By activity, without dust. */
    final double[] flow;

    /** By link: its part of what its buyer orders. */
    final double[] share;

    /** By store: what is on hand when the period ends. */
    final double[] target;

    /** By store: what is then on order. */
    final double[] onOrder;

    /** By store: the period's order. */
    final double[] ordered;

    /** By store: what arrives after it has ordered, less what a reseller then puts in process. */
    final double[] instant;

    /** By firm: its product on hand and in process, when the period ends. */
    final double[] product;

    private Phase(UsualPeriod given, Wiring wiring, Scales scales) {
      this.given = given;
      double[] flows = given.shipped().flow;
      flow = new double[wiring.activityCount];
      Arrays.setAll(flow, a -> flows[a] < Tolerance.FINE_DUST * scales.flowOf(a) ? 0 : flows[a]);
      share = new double[wiring.network.linkCount];
      target = new double[wiring.storeOf.length];
      onOrder = new double[target.length];
      ordered = new double[target.length];
      instant = new double[target.length];
      product = new double[wiring.network.firmCount];
      for (int balance = 0; balance < target.length; balance++) {
        target[wiring.storeOf[balance]] += given.onHand()[balance];
      }
      Arrays.setAll(product, firm -> given.onHand()[wiring.structure.output(firm)]);
    }
  }

  /** By store: its mean use. */
  final double[] use;

  final double[] lead;

  /** By link: its mean part of what its buyer orders. */
  final double[] meanShare;

  /** By balance: its links in, the cheapest first. */
  final int[][] sources;

  /** By balance: less than this is no quantity. */
  final double[] dust;

  private final Wiring wiring;
  private final Structure structure;
  private final List<Phase> phases = new ArrayList<>();

  /** By activity. */
  private final int[] leadTime;

  private Phase now;

  /**
   * @param cycle starts with period 0
   * @param unitCost by link: what a unit costs its buyer
   */
  Routine(Wiring wiring, List<UsualPeriod> cycle, double[] unitCost, Scales scales) {
    this.wiring = wiring;
    structure = wiring.structure;
    cycle.forEach(period -> phases.add(new Phase(period, wiring, scales)));
    now = phases.get(0);
    Terms normal = cycle.get(0).terms();
    leadTime = new int[wiring.activityCount];
    Arrays.setAll(leadTime, activity -> wiring.leadTime(normal, activity));
    dust = new double[structure.balanceCount];
    Arrays.setAll(dust, balance -> Tolerance.FINE_DUST * scales.flowAt(balance));
    sources = new int[dust.length][];
    Arrays.setAll(sources, balance -> cheapestFirst(balance, unitCost, scales));
    use = new double[dust.length];
    lead = new double[dust.length];
    meanShare = new double[structure.linkCount];
    findMeans();
    for (int period = 0; period < phases.size(); period++) {
      findOrders(period);
    }
  }

  /** Costs that differ by dust rank in the model's order. */
  private int[] cheapestFirst(int balance, double[] unitCost, Scales scales) {
    double step = Tolerance.SAME_STATE * scales.priceAt(balance);
    return Arrays.stream(structure.linksIn[balance])
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                link -> Math.rint(unitCost[link] / wiring.arrives[link] / step)))
        .mapToInt(link -> link)
        .toArray();
  }

  /** What arrives of all that a link or a work starts in a period. */
  private double yielded(int activity, int period) {
    return wiring.arrives[activity] * at(period).flow[activity];
  }

  private double meanYield(int activity) {
    return IntStream.range(0, phases.size()).mapToDouble(period -> yielded(activity, period)).sum()
        / phases.size();
  }

  private void findMeans() {
    for (int balance = 0; balance < use.length; balance++) {
      use[balance] = Arrays.stream(sources[balance]).mapToDouble(this::meanYield).sum();
      for (int link : sources[balance]) {
        meanShare[link] =
            use[balance] > 0 ? meanYield(link) / use[balance] : link == sources[balance][0] ? 1 : 0;
        lead[balance] += meanShare[link] * (leadTime[link] + wiring.orderDelay[link]);
      }
    }
    for (int firm = 0; firm < structure.workCount; firm++) {
      int work = structure.activity(firm);
      lead[wiring.storeOf[structure.output(firm)]] += leadTime[work];
      use[structure.output(firm)] = meanYield(work);
    }
  }

  private void findOrders(int period) {
    Phase phase = at(period);
    for (int activity = 0; activity < leadTime.length; activity++) {
      int balance = structure.to[activity];
      int store = wiring.storeOf[balance];
      int delay = wiring.orderDelayOf(activity);
      for (int ahead = 1 - leadTime[activity]; ahead <= delay; ahead++) {
        phase.onOrder[store] += yielded(activity, period + ahead);
        if (structure.isWork(activity)) {
          phase.product[activity - structure.linkCount] += yielded(activity, period + ahead);
        }
      }
      if (store == balance) {
        phase.ordered[store] += yielded(activity, period + delay);
        phase.instant[store] += leadTime[activity] == 0 ? yielded(activity, period) : 0;
      } else if (leadTime[activity] > 0) {
        phase.instant[store] -= phase.flow[activity];
      }
    }
    for (int link = 0; link < phase.share.length; link++) {
      double all = phase.ordered[structure.to[link]];
      phase.share[link] =
          all > 0 ? yielded(link, period + wiring.orderDelay[link]) / all : meanShare[link];
    }
  }

  Phase at(int period) {
    return phases.get(Math.floorMod(period, phases.size()));
  }

  void moveTo(int period) {
    now = at(period);
  }

  Phase now() {
    return now;
  }

  State state() {
    return now.given.shipped();
  }

  /** Whether the usual state ever keeps goods at a balance. */
  boolean holds(int balance) {
    return phases.stream().anyMatch(phase -> phase.given.onHand()[balance] > dust[balance]);
  }

  /** What is on hand and on its way as a period begins. */
  Goods goodsBefore(int period) {
    Goods goods = new Goods(structure);
    System.arraycopy(at(period - 1).given.onHand(), 0, goods.onHand, 0, dust.length);
    for (int activity = 0; activity < leadTime.length; activity++) {
      for (int ahead = 0; ahead < leadTime[activity]; ahead++) {
        goods.expect(activity, at(period + ahead - leadTime[activity]).flow[activity], ahead);
      }
    }
    return goods;
  }
}
