package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The shape of an economy, without its costs, capacities and demands. Nobody changes its arrays.
 *
 * <p>A <em>balance</em> is a place where supply must meet use, at a price: a market, a resource, or
 * one product at one firm. An <em>activity</em> is a bounded quantity that takes from some balances
 * and gives to others. Most take one unit {@link #from} one balance and give it {@link #to}
 * another. A link may lose a share on the way. Recipes, by-products and resources are further
 * <em>entries</em> of an activity.
 *
 * <p>Markets come first among the balances. Among the activities, links come first, then the firms'
 * <em>works</em>, whose quantity is a throughput, then the draws from stock, and last the
 * <em>mixes</em> of {@link SourcingShares}.
 */
@Internal
public final class Structure {
  /** No balance, activity or group. */
  public static final int NONE = -1;

  /** What a balance holds, which decides the bounds on its price. */
  public enum Kind {
    /** Its price lies between 0 and its maxPrice. */
    MARKET,
    /** A firm's product or input. Nothing may be left over, and its value has no bounds. */
    GOOD,
    /** What is left over is discarded, so its value is never negative. */
    BYPRODUCT,
    /** Some may stay unused, so its price is never negative. */
    RESOURCE,
    /**
     * Takes whatever is left at a plan's end. Its price is 0: the links into it say what that
     * earns.
     */
    SINK
  }

  /** Takes what a unit of an activity gives to a balance; negative where it takes. */
  public interface EntryVisitor {
    void visit(int balance, double units);
  }

  public final int activityCount;
  public final int linkCount;
  public final int workCount;
  public final int balanceCount;
  public final int marketCount;

  /** By balance. */
  public final Kind[] kind;

  /** By activity; NONE for one that passes nothing on unchanged. */
  public final int[] from;

  /** By activity. */
  public final int[] to;

  /** By activity: the share that arrives; empty if all of each does. */
  public final double[] arriving;

  /** By activity, and one more: where its entries start in the two arrays that follow. */
  public final int[] firstEntry;

  public final int[] entryBalance;
  public final double[] entryUnits;

  /** By work: the activity that draws from its stock, or NONE. */
  public final int[] stockDraw;

  /** By work: the works named in its cost. */
  public final int[][] rivals;

  /** By market: the markets named in its demand. */
  public final int[][] crossMarkets;

  public final Sellers sellers;

  /** By balance: the links that end there. */
  public final int[][] linksIn;

  /** By balance: the links that start there. */
  public final int[][] linksOut;

  /** By balance: all other activities that give to it or take from it. */
  public final int[][] othersAt;

  /** By balance: what a unit of each of those gives to it. */
  public final double[][] othersUnits;

  /** By balance: its pool, which is all balances that pass goods to each other unit for unit. */
  public final int[] pool;

  public final int poolCount;

  /** By balance: the number of its part. */
  public final int[] partOf;

  public final List<Part> parts;

  /** Whether goods can come back to where they were. */
  public final boolean hasCycles;

  public Structure(
      Kind[] kind,
      Columns columns,
      Sellers sellers,
      int[] stockDraw,
      int[][] rivals,
      int[][] crossMarkets,
      boolean hasCycles) {
    this.hasCycles = hasCycles;
    this.kind = kind;
    this.sellers = sellers;
    this.stockDraw = stockDraw;
    this.rivals = rivals;
    this.crossMarkets = crossMarkets;
    from = columns.from;
    to = columns.to;
    arriving = columns.arriving;
    firstEntry = columns.firstEntry;
    entryBalance = columns.entryBalance();
    entryUnits = columns.entryUnits();
    activityCount = from.length;
    linkCount = sellers.groupOf.length;
    workCount = stockDraw.length;
    balanceCount = kind.length;
    marketCount = crossMarkets.length;
    linksIn = Indices.byKey(to, linkCount, balanceCount);
    linksOut = Indices.byKey(from, linkCount, balanceCount);
    othersAt = new int[balanceCount][];
    othersUnits = new double[balanceCount][];
    listOthers();
    Clusters joined = new Clusters(balanceCount);
    for (int activity = 0; activity < activityCount; activity++) {
      if (from[activity] != NONE) {
        joined.join(from[activity], to[activity]);
      }
    }
    pool = joined.numbered();
    poolCount = Indices.countOf(pool);
    joinAllThatInteracts(joined);
    partOf = joined.numbered();
    parts = Part.listOf(this);
  }

  private void listOthers() {
    DoubleStream.Builder amounts = DoubleStream.builder();
    IntStream.Builder balances = IntStream.builder();
    IntStream.Builder activities = IntStream.builder();
    for (int activity = 0; activity < activityCount; activity++) {
      if (activity >= linkCount || hasEntries(activity)) {
        int own = activity;
        EntryVisitor list =
            (balance, units) -> {
              balances.add(balance);
              activities.add(own);
              amounts.add(units);
            };
        if (activity < linkCount) {
          visitEntries(activity, list);
        } else {
          visit(activity, list);
        }
      }
    }
    int[] listed = activities.build().toArray();
    int[][] others = Indices.byKey(balances.build().toArray(), balanceCount);
    double[] units = amounts.build().toArray();
    for (int balance = 0; balance < balanceCount; balance++) {
      int[] positions = others[balance];
      othersUnits[balance] = new double[positions.length];
      Arrays.setAll(othersUnits[balance], i -> units[positions[i]]);
      Arrays.setAll(positions, i -> listed[positions[i]]);
      othersAt[balance] = positions;
    }
  }

  private void joinAllThatInteracts(Clusters joined) {
    for (int activity = 0; activity < activityCount; activity++) {
      for (int entry = firstEntry[activity]; entry < firstEntry[activity + 1]; entry++) {
        joined.join(entryBalance[entry], to[activity]);
      }
    }
    for (int work = 0; work < workCount; work++) {
      for (int rival : rivals[work]) {
        joined.join(output(work), output(rival));
      }
    }
    for (int market = 0; market < marketCount; market++) {
      for (int other : crossMarkets[market]) {
        joined.join(market, other);
      }
    }
  }

  /** The activity of a work. */
  public int activity(int work) {
    return linkCount + work;
  }

  /** The balance of a work's product. */
  public int output(int work) {
    return to[linkCount + work];
  }

  public boolean isWork(int activity) {
    return activity >= linkCount && activity < linkCount + workCount;
  }

  /** Whether an activity only counts the goods that are bought in an agreed mix. */
  public boolean isMix(int activity) {
    return activity >= linkCount + workCount && kind[to[activity]] == Kind.SINK;
  }

  /** Whether a balance is a market, or a good at a firm. */
  public boolean holdsGoods(int balance) {
    return kind[balance] != Kind.RESOURCE && kind[balance] != Kind.SINK;
  }

  /** The share of an activity that reaches its {@link #to}. */
  public double arrives(int activity) {
    return arriving.length == 0 ? 1 : arriving[activity];
  }

  public boolean hasEntries(int activity) {
    return firstEntry[activity + 1] > firstEntry[activity];
  }

  /** Visits every balance of an activity. */
  public void visit(int activity, EntryVisitor visitor) {
    visitor.visit(to[activity], arrives(activity));
    if (from[activity] != NONE) {
      visitor.visit(from[activity], -1);
    }
    visitEntries(activity, visitor);
  }

  /** Visits an activity's balances beyond its {@link #from} and {@link #to}. */
  public void visitEntries(int activity, EntryVisitor visitor) {
    for (int entry = firstEntry[activity]; entry < firstEntry[activity + 1]; entry++) {
      visitor.visit(entryBalance[entry], entryUnits[entry]);
    }
  }

  /** What a unit of an activity gives to a balance; negative where it takes. */
  public double units(int activity, int balance) {
    double units = to[activity] == balance ? arrives(activity) : from[activity] == balance ? -1 : 0;
    for (int entry = firstEntry[activity]; entry < firstEntry[activity + 1]; entry++) {
      units += entryBalance[entry] == balance ? entryUnits[entry] : 0;
    }
    return units;
  }

  /** What a unit of an activity gives, less what it takes, at some prices and before duty. */
  double earnings(int activity, double[] price) {
    double earnings =
        arrives(activity) * price[to[activity]]
            - (from[activity] == NONE ? 0 : price[from[activity]]);
    for (int entry = firstEntry[activity]; entry < firstEntry[activity + 1]; entry++) {
      earnings += entryUnits[entry] * price[entryBalance[entry]];
    }
    return earnings;
  }
}
