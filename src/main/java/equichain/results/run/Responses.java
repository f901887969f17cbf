package equichain.results.run;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.economy.time.Goods;
import equichain.model.Products;
import equichain.results.Summary;
import equichain.simulation.Event;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import equichain.view.Holding;
import equichain.view.Negligible;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the firms did differently from the baseline over some periods, the most valuable first. */
final class Responses {
  private static final int MOST_NAMED = 3;

  /** A change below this share of a period's usual flow, or of a target, is not told. */
  private static final double NOTABLE = 0.05;

  private final Network network;
  private final Scales scales;

  /** By activity: the most that it ran in a period of the baseline. */
  private final double[] usualFlow;

  private final Negligible dust;
  private final List<Holding> holdings;

  /** By firm: its throughput beyond the usual, before anything struck. */
  private final double[] ahead;

  /** By link: its flow beyond the usual. */
  private final double[] extra;

  /** By holding: the most that it lacked of its target, and that target. */
  private final double[] drawn;

  private final double[] target;
  private final BitSet destroyed = new BitSet();
  private final BitSet untouchedAtFirstShortage = new BitSet();

  Responses(Network network, Scales scales) {
    this.network = network;
    this.scales = scales;
    usualFlow = new double[network.structure.activityCount];
    dust = new Negligible(network, scales);
    holdings = Holding.all(network);
    ahead = new double[network.firmCount];
    extra = new double[network.linkCount];
    drawn = new double[holdings.size()];
    target = new double[holdings.size()];
  }

  void note(Event event) {
    event.blows().stream()
        .filter(blow -> blow.inventory() < 1)
        .flatMapToInt(blow -> Arrays.stream(blow.objects()))
        .filter(object -> object < network.firmCount)
        .forEach(destroyed::set);
  }

  void add(Simulation simulation, boolean beforeAnyStruck) {
    State shipped = simulation.settlement().shipped();
    State usual = simulation.accounts().baseline().state();
    Arrays.setAll(usualFlow, activity -> Math.max(usualFlow[activity], usual.flow[activity]));
    for (int firm = 0; beforeAnyStruck && firm < ahead.length; firm++) {
      ahead[firm] += shipped.throughput(firm) - usual.throughput(firm);
    }
    Arrays.setAll(extra, link -> extra[link] + shipped.flow[link] - usual.flow[link]);
    Warehouses warehouses = Objects.requireNonNull(simulation.warehouses());
    Goods usualGoods = simulation.baselineGoods();
    for (int i = 0; i < drawn.length; i++) {
      double aim = holdings.get(i).total(warehouses::target, dust);
      double onHand = holdings.get(i).total(balance -> warehouses.goods().onHand[balance], dust);
      double usually = holdings.get(i).total(balance -> usualGoods.onHand[balance], dust);
      double lack = aim - onHand;
      // What a high draw takes is no answer to an event.
      if (lack > drawn[i] && !(usually < aim && usually - onHand < NOTABLE * aim)) {
        drawn[i] = lack;
        target[i] = aim;
      }
    }
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    tell(
        sentences,
        "Firms built ahead: ",
        ahead.length,
        firm -> !network.resells(firm) && isNotable(ahead[firm], network.activity(firm)),
        firm -> ahead[firm] * scales.priceAt(network.balance(firm)),
        firm -> network.id(firm) + " made " + amount(ahead[firm]) + " more than usual");

    tell(
        sentences,
        "Firms drew on inventories: ",
        drawn.length,
        i -> drawn[i] > NOTABLE * target[i] && !destroyed.get(holdings.get(i).firm()),
        this::valueDrawn,
        this::inventory);
    tell(
        sentences,
        "Trade shifted: ",
        extra.length,
        this::tookOver,
        link -> extra[link] * scales.priceAt(network.structure.to[link]),
        this::shift);
    return sentences;
  }

  void noteFirstShortage() {
    for (int i = 0; i < drawn.length; i++) {
      untouchedAtFirstShortage.set(i, drawn[i] <= NOTABLE * target[i]);
    }
  }

  /** Without this, readers take the first shortage for the time at which the shelves were empty. */
  Optional<String> keptAtFirstShortage() {
    return untouchedAtFirstShortage.stream()
        .filter(i -> drawn[i] > target[i] / 2 && !destroyed.get(holdings.get(i).firm()))
        .boxed()
        .max(Comparator.comparingDouble(this::valueDrawn))
        .map(
            i ->
                "When service began to fall, the inventory of "
                    + named(i)
                    + " was still full: firms that plan may cut sales early, to keep goods for later.");
  }

  private double valueDrawn(int i) {
    return drawn[i] * scales.priceAt(holdings.get(i).balances().get(0));
  }

  boolean drewOnInventories() {
    return IntStream.range(0, drawn.length).anyMatch(i -> drawn[i] > NOTABLE * target[i]);
  }

  private boolean isNotable(double change, int activity) {
    return change > NOTABLE * Math.max(usualFlow[activity], NOTABLE * scales.flowOf(activity));
  }

  private boolean isUsuallyIdle(int link) {
    return usualFlow[link] <= dust.flow(network.agentCount() + link);
  }

  /** A link that only catches up, or supplies a busier buyer, has taken over from none. */
  private boolean tookOver(int link) {
    int[] rivals = network.structure.linksIn[network.structure.to[link]];
    return isNotable(extra[link], link)
        && ((isUsuallyIdle(link) && rivals.length > 1)
            || Arrays.stream(rivals).anyMatch(other -> isNotable(-extra[other], other)));
  }

  private String inventory(int i) {
    double left = 1 - drawn[i] / target[i];
    return named(i)
        + (left < 5e-4 ? " ran out" : " fell to " + Summary.percent(left) + " of target");
  }

  private String named(int i) {
    Holding holding = holdings.get(i);
    return (holding.product().equals(Products.UNNAMED) ? "goods" : holding.product())
        + " at "
        + network.id(holding.firm());
  }

  private String shift(int link) {
    String mode = network.link(link).mode();
    return amount(extra[link])
        + (isUsuallyIdle(link) ? " units went from " : " more went from ")
        + network.id(network.seller[link])
        + " to "
        + network.id(network.buyer[link])
        + (mode == null ? "" : " by " + mode)
        + (isUsuallyIdle(link) ? " (usually none)" : "");
  }

  static String amount(double units) {
    return Summary.number(
        units < 100
            ? BigDecimal.valueOf(units).round(new MathContext(3)).doubleValue()
            : Math.rint(units));
  }

  private static void tell(
      List<String> sentences,
      String start,
      int count,
      IntPredicate matters,
      IntToDoubleFunction worth,
      IntFunction<String> words) {
    List<Integer> found =
        IntStream.range(0, count)
            .filter(matters)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -worth.applyAsDouble(i)))
            .toList();
    if (!found.isEmpty()) {
      List<String> named = found.stream().limit(MOST_NAMED).map(words::apply).toList();
      int others = found.size() - named.size();
      sentences.add(
          start
              + String.join("; ", named)
              + (others > 0 ? "; and " + Summary.count(others, "other") + "." : "."));
    }
  }
}
