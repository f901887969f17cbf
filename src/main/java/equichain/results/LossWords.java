package equichain.results;

import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.accounts.Costs;
import equichain.accounts.Money;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Prices;
import equichain.model.Tolerance;
import equichain.model.Topology;
import equichain.view.Negligible;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sentences in which summaries and reports say what disruptions cost. */
@Internal
public final class LossWords {
  /** A smaller share would be printed as 0.0%. */
  private static final double LEAST_SHARE = 0.0005;

  private static final double LEAST_KIND = 0.01;

  private LossWords() {}

  /** As in "The disruptions cost 8,000", and then what that is made of. */
  public static String whole(String subject, Money money, UnitWords units) {
    double loss = money.loss();
    String share =
        money.baselineSurplus() > 0
            ? ", or "
                + shareOf(Math.abs(loss) / money.baselineSurplus())
                + " of the surplus of "
                + number(money.baselineSurplus())
                + " that there would have been"
            : "";
    if (loss == 0) {
      return subject
          + " cost nothing: the surplus was "
          + number(money.surplus())
          + ", as it would have been without them.";
    }
    return subject
        + (loss > 0 ? " cost " : " brought a gain of ")
        + units.money(Math.abs(loss))
        + share
        + ". "
        + causes(money)
        + duties(money.duties());
  }

  /** Empty if the disruptions left the duties as they were. */
  private static String duties(double more) {
    return more == 0
        ? ""
        : more > 0
            ? " The loss includes "
                + number(more)
                + " of further duties, which leave the chain but are no loss to society."
            : " The chain paid "
                + number(-more)
                + " less in duties, so society lost that much more.";
  }

  private static String shareOf(double share) {
    return share < LEAST_SHARE ? "under 0.1%" : percent(share);
  }

  private static String causes(Money money) {
    // A millionth of the loss is the agents' tolerance.
    double dust = Tolerance.DUST * Math.abs(money.loss());
    double sales = Negligible.zeroed(money.lostSales(), dust);
    double costs = Negligible.zeroed(money.extraCosts(), dust);
    return (sales < 0 ? "The margin on further sales was " : "The margin on lost sales was ")
        + number(Math.abs(sales))
        + (costs < 0 ? ", and costs fell by " : ", and extra costs were ")
        + number(Math.abs(costs))
        + kinds(money.extraCostsBy())
        + ".";
  }

  /** Empty unless several kinds count, since a saving of one could hide what another cost. */
  private static String kinds(Costs extra) {
    double gross = extra.byName().values().stream().mapToDouble(Math::abs).sum();
    List<String> kinds =
        extra.byName().entrySet().stream()
            .filter(kind -> Math.abs(kind.getValue()) > LEAST_KIND * gross)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(
                kind ->
                    number(Math.abs(kind.getValue()))
                        + (kind.getValue() > 0 ? " more for " : " less for ")
                        + (!kind.getKey().equals("inventory")
                            ? kind.getKey()
                            : kind.getValue() > 0 ? "goods used up" : "goods left in stock"))
            .toList();
    return kinds.size() < 2 ? "" : ": " + String.join(", ", kinds);
  }

  public static String bearers(Money money, Model model) {
    if (money.loss() > 0 && money.buyerLoss() == 0) {
      return "The firms bore all of it.";
    }
    boolean pricesMove = !Prices.areAllListed(model);
    double firms = money.loss() - money.buyerLoss();
    // Where buyers bear it all, the difference of the two sums is rounding.
    firms = Math.abs(firms) < Tolerance.ROUNDING * Math.abs(money.loss()) ? 0 : firms;
    return "Buyers "
        + lostOrGained(money.buyerLoss())
        + ", and the firms together "
        + lostOrGained(firms)
        + (firms < 0 && money.loss() > 0 && pricesMove ? ", through higher prices." : ".");
  }

  /** Says that an owner's figures can rest on changed prices; empty if contracts rule that out. */
  public static Optional<String> ofSpotPrices(Model model, @Nullable String owner) {
    if (owner == null) {
      return Optional.empty();
    }
    Topology network = Topology.of(model);
    IntPredicate owns = firm -> model.firms().get(firm).ownerOrSelf().equals(owner);
    long links =
        IntStream.range(0, model.links().size())
            .filter(
                link -> network.buyer[link] != Topology.NONE && network.contractPrice(link) == null)
            .filter(link -> owns.test(network.seller[link]) != owns.test(network.buyer[link]))
            .count();
    return links == 0
        ? Optional.empty()
        : Optional.of(
            owner
                + " trades with other firms at spot prices on "
                + Summary.count(links, "link")
                + ", so part of its loss may be only changed prices; run --owner says how much. Where a price is agreed, give it as the price of the link or its seller.");
  }

  public static String lostOrGained(double loss) {
    return loss == 0 ? "lost nothing" : (loss > 0 ? "lost " : "gained ") + number(Math.abs(loss));
  }

  /** Empty if such periods made no difference that would show as a share of the loss. */
  public static String unsettled(Money money) {
    double part = money.unsettledLoss();
    double share = part / money.loss();
    if (money.loss() == 0 || Math.abs(share) < LEAST_SHARE) {
      return "";
    }
    String periods = "periods in which the agents had not settled";
    String found =
        part > 0 && share > 0 && share <= 1
            ? "Of the loss, " + number(part) + " (" + percent(share) + ") fell in " + periods
            : "In "
                + periods
                + ", the surplus was "
                + number(Math.abs(part))
                + (part > 0 ? " below" : " above")
                + " its baseline";
    return found
        + ". That part, and who bears it, depends on how fast they adjust; --set"
        + " simulation.roundsPerPeriod=settle shows the loss with no such delay.";
  }
}
