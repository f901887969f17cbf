package equichain.conditions;

import static equichain.economy.Structure.NONE;

import equichain.conditions.FirmGoods.Good;
import equichain.conditions.FirmGoods.Use;
import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.RandomValue;
import equichain.model.Seasons;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds a compiled economy against the model's own records: every recipe, by-product, use of a
 * resource, lead time, sourcing share, and spoilage and duty on a link. Agents and solver share
 * that economy, so without this a fault in compiling would pass the cross-check.
 */
final class Audit {
  private final Problem problem;
  private final Network network;
  private final Structure structure;

  /** By link: the model's balances that it takes from and gives to. */
  private final int[] source;

  private final int[] destination;
  private final FirmGoods[] goods;

  /** By link: its part of an agreed mix, or 0. */
  private final double[] share;

  private Audit(Problem problem) {
    this.problem = problem;
    network = problem.network;
    structure = problem.economy.structure;

    source = new int[network.linkCount];
    destination = new int[network.linkCount];
    Arrays.setAll(destination, network::marketOf);
    share = new double[network.linkCount];
    for (int market = 0; market < network.marketCount; market++) {
      noteShares(network.into(market));
    }
    goods = new FirmGoods[network.firmCount];
    for (int firm = 0; firm < goods.length; firm++) {
      goods[firm] = new FirmGoods(network, firm);
      note(goods[firm].output, source);
      goods[firm].byproducts.forEach(good -> note(good, source));
      goods[firm].inputs.forEach(good -> note(good, destination));
      goods[firm].inputs.forEach(good -> noteShares(good.links));
    }
  }

  private static void note(Good good, int[] balanceByLink) {
    for (int link : good.links) {
      balanceByLink[link] = good.balance;
    }
  }

  /** The first thing that differs, in words; null if nothing does. */
  static @Nullable String faultIn(Problem problem) {
    Audit audit = new Audit(problem);
    List<Terms> periods = problem.copies();
    String fault = null;
    for (int ahead = 0; ahead < periods.size() && fault == null; ahead++) {
      fault = audit.faultIn(periods.get(ahead).factors, ahead);
    }
    return fault;
  }

  private @Nullable String faultIn(Factors factors, int ahead) {
    for (int link = 0; link < network.linkCount; link++) {
      if (!linkIsRight(link, factors, ahead)) {
        return problem.describeActivity(activity(link, ahead));
      }
    }
    for (int firm = 0; firm < network.firmCount; firm++) {
      if (!workIsRight(firm, factors, ahead)) {
        return problem.describeActivity(activity(network.activity(firm), ahead));
      }
    }
    for (int resource = 0; resource < network.resourceCount; resource++) {
      int balance = balance(network.numbering.resource(resource), ahead);
      double capacity =
          factors.capacityOf(
              network.resourceObject(resource),
              Seasons.valueIn(network.resource(resource).capacities(), factors.season));
      if (problem.economy.supply[balance] != capacity) {
        return problem.describeBalance(balance);
      }
    }
    return null;
  }

  private boolean linkIsRight(int link, Factors factors, int ahead) {
    int activity = activity(link, ahead);
    int end =
        problem.arrival(
            ahead,
            periods(network.link(link).leadTime(), factors.delay(network.agentCount() + link)));
    double duty = network.link(link).duty() + factors.addedDuty(network.agentCount() + link);
    List<Use> uses =
        network.resourceCount == 0 ? List.of() : FirmGoods.uses(network, network.link(link).uses());
    return structure.from[activity] == balance(source[link], ahead)
        && leadsTo(structure.to[activity], destination[link], end)
        && structure.arrives(activity) == 1 - network.link(link).spoilage()
        && problem.economy.spotDuty[activity] == (isUnderContract(link) ? 0 : duty)
        && entryCount(activity) == uses.size() + (share[link] > 0 ? 1 : 0)
        && takesUses(structure.firstEntry[activity], uses, ahead)
        && (share[link] == 0 || countsInMix(activity, share[link]));
  }

  private boolean isUnderContract(int link) {
    return network.marketOf(link) < 0
        && network
                .link(link)
                .contractPrice(
                    network.firm(network.seller[link]), network.firm(network.buyer[link]))
            != null;
  }

  /** Whether a link gives to a quota of its own, from which a mix takes the agreed share. */
  private boolean countsInMix(int activity, double agreed) {
    int entry = structure.firstEntry[activity + 1] - 1;
    int quota = structure.entryBalance[entry];
    int[] users = structure.othersAt[quota];
    return structure.entryUnits[entry] == 1
        && users.length == 2
        && structure.isMix(users[1])
        && Math.abs(structure.units(users[1], quota) + agreed) < Tolerance.ROUNDING;
  }

  private void noteShares(int[] links) {
    double total = 0;
    for (int i = 0; links.length > 1 && i < links.length; i++) {
      share[links[i]] = Objects.requireNonNullElse(network.link(links[i]).share(), 0.0);
      total += share[links[i]];
    }
    for (int i = 0; total > 0 && i < links.length; i++) {
      share[links[i]] /= total;
    }
  }

  private boolean workIsRight(int firm, Factors factors, int ahead) {
    FirmGoods own = goods[firm];
    int activity = activity(network.activity(firm), ahead);
    int end = problem.arrival(ahead, periods(network.firm(firm).leadTime(), factors.delay(firm)));
    int from = structure.from[activity];
    int taken = entryCount(activity) + (from == NONE ? 0 : 1);
    boolean right =
        leadsTo(structure.to[activity], own.output.balance, end)
            && taken == own.inputs.size() + own.byproducts.size() + own.uses.size();
    int entry = structure.firstEntry[activity];
    for (Good input : own.inputs) {
      right =
          right
              && (from == NONE
                  ? takes(entry++, input.balance, input.units, ahead)
                  : from == balance(input.balance, ahead) && input.units == 1);
    }
    for (Good byproduct : own.byproducts) {
      right =
          right
              && structure.entryUnits[entry] == byproduct.units
              && leadsTo(structure.entryBalance[entry++], byproduct.balance, end);
    }
    return right && takesUses(entry, own.uses, ahead);
  }

  private boolean takesUses(int firstEntry, List<Use> uses, int ahead) {
    boolean right = true;
    for (int i = 0; i < uses.size(); i++) {
      right &= takes(firstEntry + i, uses.get(i).balance(), uses.get(i).units(), ahead);
    }
    return right;
  }

  private boolean takes(int entry, int own, double units, int ahead) {
    return structure.entryBalance[entry] == balance(own, ahead)
        && structure.entryUnits[entry] == -units;
  }

  /** In a plan, goods may get there by one more link, and beyond its end they go to a sink. */
  private boolean leadsTo(int compiled, int own, int ahead) {
    int expected = balance(own, ahead);
    return compiled == expected
        || (!problem.isOwn(compiled)
            && Arrays.stream(structure.linksOut[compiled])
                .map(link -> structure.to[link])
                .allMatch(
                    to ->
                        expected == NONE
                            ? structure.kind[to] == Structure.Kind.SINK
                            : to == expected));
  }

  private static int periods(RandomValue leadTime, double delay) {
    return (int) (Math.round(leadTime.mean()) + Math.round(delay));
  }

  private int entryCount(int activity) {
    return structure.firstEntry[activity + 1] - structure.firstEntry[activity];
  }

  private int activity(int own, int ahead) {
    return problem.activityIn(ahead, own);
  }

  private int balance(int own, int ahead) {
    return problem.balanceIn(ahead, own);
  }
}
