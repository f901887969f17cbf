package equichain.ui.inspect;

import equichain.economy.Closures;
import equichain.economy.Factors;
import equichain.economy.Network;
import equichain.economy.SourcingShares;
import equichain.economy.Structure;
import equichain.equilibrium.Solution;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Kinds;
import equichain.model.Market;
import equichain.model.Newsvendor;
import equichain.model.RandomValue;
import equichain.model.Reserves;
import equichain.model.Risk;
import equichain.model.Values;
import equichain.results.Summary;
import equichain.simulation.Event;
import equichain.ui.draw.RecipeWords;
import equichain.ui.playback.KnockOut;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import equichain.view.ProductClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in words why a firm, market, link or resource stands where it does. */
@Internal
public final class Explanation {

  private final Snapshot snapshot;
  private final Reading now;
  private final Network network;
  private final int object;
  private final List<String> sentences = new ArrayList<>();

  private Explanation(Snapshot snapshot, int object) {
    this.snapshot = snapshot;
    this.object = object;
    now = snapshot.now();
    network = now.network;
  }

  public static String of(Snapshot snapshot, int object) {
    Explanation text = new Explanation(snapshot, object);
    text.disruptions();
    text.sentences.addAll(RecipeWords.recipe(text.network, object));
    if (object < text.network.firmCount) {
      text.attitudeOfFirm();
      text.limitsOfFirm();
    } else if (object < text.network.agentCount()) {
      text.market(object - text.network.firmCount);
    } else if (text.network.isResource(object)) {
      text.sentences.addAll(RecipeWords.resource(text.now, object));
    } else {
      text.link(object - text.network.agentCount());
    }
    return String.join(" ", text.sentences);
  }

  /** What kind of thing an object is. */
  static String kind(Network network, int object) {
    if (network.isResource(object)) {
      return "Resource";
    }
    String product = ProductClasses.productOf(network, object);
    if (object >= network.firmCount) {
      return (network.isMarket(object) ? "Market" : "Link")
          + (product == null ? "" : " for " + product);
    }
    Firm firm = network.firm(object);
    String role = firm.role() == null ? "firm" : Keywords.of(firm.role());
    return Character.toUpperCase(role.charAt(0))
        + role.substring(1)
        + (product == null ? "" : (network.resells(object) ? " selling " : " making ") + product)
        + (firm.conduct() == Firm.Conduct.COURNOT ? ", Cournot" : ", price taker")
        + (firm.owner() == null ? "" : ", owned by " + firm.owner());
  }

  private void say(String sentence) {
    sentences.add(sentence);
  }

  private void disruptions() {
    snapshot.knockOuts().stream().filter(out -> out.object() == object).forEach(this::knockOut);
    List<String> causes = snapshot.events().stream().filter(this::hits).map(Event::id).toList();
    Factors factors = now.terms.factors;
    if (!causes.isEmpty() && factors.touches(object)) {
      String cost = factors.cost(object) == 1 ? "" : "; cost × " + brief(factors.cost(object));
      double left = factors.capacity(object);
      String capacity = left == 1 ? "" : left == 0 ? "; closed" : "; capacity × " + brief(left);
      String delay =
          factors.delay(object) == 0
              ? ""
              : "; delayed by " + snapshot.units().periods(Math.round(factors.delay(object)));
      String duty =
          factors.addedDuty(object) == 0
              ? ""
              : "; duty + " + brief(100 * factors.addedDuty(object)) + "%";
      String surcharge =
          factors.surcharge(object) == 0 ? "" : "; cost + " + price(factors.surcharge(object));
      say("Disrupted by " + Wording.few(causes) + capacity + cost + surcharge + duty + delay + ".");
    }
  }

  private void knockOut(KnockOut out) {
    say(
        "You have knocked it out from "
            + snapshot.units().period(out.at())
            + (Double.isFinite(out.end())
                ? ", and it is back in " + snapshot.units().period(out.end()) + "."
                : " on."));
  }

  private boolean hits(Event event) {
    return event.blows().stream()
        .flatMapToInt(blow -> Arrays.stream(blow.objects()))
        .anyMatch(target -> target == object);
  }

  private void attitudeOfFirm() {
    Firm firm = network.firm(object);
    Risk risk = firm.risk();
    RandomValue own = firm.cost().linear();
    boolean exposed =
        own.isRandom()
            || Arrays.stream(linksOf(network, object))
                .filter(link -> network.contracts.payer(link) == object)
                .anyMatch(link -> network.link(link).cost().linear().isRandom());
    String owner = firm.ownerOrSelf();
    boolean holds = network.model.reserves().stream().anyMatch(one -> owner.equals(one.holder()));
    if (holds) {
      Risk ofOwner = Objects.requireNonNull(new Reserves(network.model).owner(owner).risk());
      say("In choosing reserves, its attitude is " + name(ofOwner) + ".");
    }
    if (risk instanceof Risk.Neutral) {
      if (!holds) {
        say("It is risk-neutral.");
      }
    } else if (!exposed) {
      say("Its attitude is " + name(risk) + ", but none of its costs is random.");
    } else if (risk instanceof Risk.MeanVariance) {
      say("Under " + name(risk) + ", it adds that share of its costs' variance to them.");
    } else if (own.isRandom()) {
      say("Under " + name(risk) + ", it plans for a unit cost of " + planned(risk, own) + ".");
    } else {
      say("Under " + name(risk) + ", it plans for the dear end of its links' random costs.");
    }
    double robust = firm.robust() == null ? 0 : firm.robust().unitCharge(firm.cost());
    if (robust > 0) {
      double inForce = robust * now.terms.factors.cost(object);
      say("It adds " + price(inForce) + " a unit in case it misjudges its rivals.");
    }
    double sales = now.state.sum(network.structure.linksOut[network.balance(object)]);
    double charge =
        sales > now.dust.flow(object) ? now.terms.riskCharge(object, now.state) / sales : 0;
    if (Math.abs(charge) > now.dust.price(object)) {
      say("Its risk charge comes to " + price(charge) + " a unit sold.");
    }
  }

  private void limitsOfFirm() {
    Closures closures = now.setting.closures();
    if (now.capacity(object) == 0) {
      say("It has no capacity.");
    } else if (now.loads.isStopped(object)) {
      say("It is stopped: it can get no " + RecipeWords.missing(now, object) + ".");
    } else if (now.isFull(object) && (now.isPlanned() || now.isByPolicies())) {
      say("Its capacity binds.");
    } else if (now.isFull(object)) {
      double rent =
          now.terms.economy.earnings(network.activity(object), now.state.price)
              - Quantity.marginalCost(now, object);
      boolean agreed = Arrays.stream(network.outgoing[object]).anyMatch(network.contracts::covers);
      say(
          "Its capacity binds: one more unit would earn "
              + (agreed ? "it and its buyers " : "")
              + price(Math.max(0, rent))
              + (agreed ? " beyond the usual margin." : "."));
    } else if (now.isIdle(object) && now.isByPolicies()) {
      say("It has no orders that it can work on.");
    } else if (now.isIdle(object)) {
      say(now.moment.round() == 0 ? "It has not yet moved." : "It is idle at these prices.");
    } else {
      say(
          Double.isFinite(now.capacity(object))
              ? "Its capacity does not bind."
              : "Its capacity has no limit.");
    }
    sentences.addAll(RecipeWords.heldBack(now, object));
    if (!now.cannotWork(object)) {
      sentences.addAll(RecipeWords.shortages(now, object));
    }
    if (snapshot.verdict() != null && !now.isByPolicies() && now.isIdle(object)) {
      say("With no throughput, a range of values fits it, so the solver's may differ.");
    }
    double fromStock = now.state.fromStock(object);
    if (fromStock > now.dust.flow(object)) {
      boolean most = fromStock >= now.terms.stockLimit(object) - now.dust.flow(object);
      say("It sells " + brief(fromStock) + " from stock" + (most ? ", all that it may." : "."));
    }
    limitsOfLinks(closures);
    if (Arrays.stream(network.outgoing[object])
        .anyMatch(link -> network.structure.sellers.groupOf[link] != Structure.NONE)) {
      say("As a Cournot seller, it counts how its sales lower its markets' prices.");
    }
  }

  private void limitsOfLinks(Closures closures) {
    List<String> full = new ArrayList<>();
    List<String> closed = new ArrayList<>();
    for (int link : linksOf(network, object)) {
      if (now.loads.isClosed(network.agentCount() + link)
          || (now.hasClosedBuyer(link) && network.buyer[link] != object)) {
        closed.add(partner(network, object, link));
      } else if (now.isFull(network.agentCount() + link)) {
        full.add(partner(network, object, link));
      }
    }
    if (!full.isEmpty()) {
      say("Links at capacity: " + Wording.few(full) + ".");
    }
    if (!closed.isEmpty()
        && !(object < network.firmCount && closures.isCutOff(network.balance(object)))) {
      say("Nothing can move " + Wording.few(closed) + ".");
    }
  }

  private void market(int index) {
    Market market = network.market(index);
    RandomValue level = market.demand().effectiveLevel();
    if (!level.isRandom()) {
      say("Its demand is certain.");
    } else if (market.demand() instanceof Newsvendor) {
      say(
          "It buys before it knows its demand, and pays less for a unit that is less sure to sell.");
    } else if (market.risk() instanceof Risk.Neutral) {
      say("It plans for the mean of its random demand.");
    } else {
      Risk risk = market.risk();
      say("Under " + name(risk) + ", it plans for a demand level of " + planned(risk, level) + ".");
    }
    double unmet = Quantity.demand(now, index) - now.state.delivered(index);
    if (now.moment.round() == 0 || Double.isNaN(unmet)) {
      say("It has not yet found a price.");
    } else if (now.isByPolicies()) {
      say("It wants what it would buy at the opening's price.");
    } else if (now.isPlanned()) {
      say(
          (now.isAtPriceCap(index) ? "Its price cap binds. " : "")
              + "What it orders now may arrive later, or serve buyers who have waited.");
    } else if (now.isAtPriceCap(index)) {
      String left = Wording.brief(Math.max(0, unmet), now.dust.flow(object));
      say("Its price cap binds, and demand of " + left + " is unmet.");
    } else if (Math.abs(unmet) <= now.dust.flow(object)) {
      say("At its price, deliveries meet demand.");
    } else {
      String gap = brief(Math.abs(unmet));
      say(
          (unmet > 0 ? "Demand exceeds deliveries by " : "Deliveries exceed demand by ")
              + gap
              + ".");
    }
    limitsOfLinks(now.setting.closures());
    for (Solution.OpenPrice open : now.setting.openPrices()) {
      if (open.market().equals(market.id())) {
        String top = Double.isFinite(open.highest()) ? " to " + price(open.highest()) : " up";
        say("Any price from " + price(open.lowest()) + top + " is an equilibrium.");
      }
    }
  }

  private void link(int link) {
    boolean agreed = network.contracts.covers(link);
    int seller = network.seller[link];
    say(
        network.id(seller)
            + " sells to "
            + network.id(network.buyer[link])
            + (agreed
                ? " under a contract at "
                    + price(network.contracts.price(link))
                    + ", and the buyer pays the cost."
                : " and pays the cost."));
    double margin =
        now.terms.economy.earnings(link, now.state.price)
            - now.terms.economy.buyerCost(link, now.state.flow[link])
            - now.terms.costs.marginal(link, now.load(object));
    if (now.loads.isClosed(object) || now.hasClosedBuyer(link)) {
      String missing = RecipeWords.missing(now, object);
      say(
          "Nothing can move on it"
              + (missing.isEmpty() ? "." : ": it can get no " + missing + "."));
      return;
    }
    sentences.addAll(RecipeWords.shortages(now, object));
    if (network.link(link).spoilage() > 0) {
      say("Of what is sent, " + brief(100 * network.link(link).spoilage()) + "% does not arrive.");
    }
    for (SourcingShares.Mix mix : network.shares.mixes) {
      int position = Arrays.binarySearch(mix.links(), link);
      if (position >= 0) {
        say(
            mix.shares()[position] > 0
                ? "Its agreed share is " + brief(100 * mix.shares()[position]) + "%."
                : "It is a standby for links with agreed shares.");
      }
    }
    int leadTime = now.terms.leadTime(link);
    if (leadTime > 0) {
      say("What is sent now arrives in " + snapshot.units().periods(leadTime) + ".");
    }
    if (now.isPlanned() || now.isByPolicies()) {
      // The margin above sets prices of different periods against each other, or steers nothing.
      if (now.isFull(object)) {
        say("Its capacity binds.");
      }
    } else if (now.isFull(object)) {
      say(
          agreed
              ? "Its capacity binds: one more unit would earn its buyer " + price(margin) + "."
              : "Its capacity binds, and its price is " + price(margin) + " above marginal cost.");
    } else if (now.isIdle(object) && margin < -now.dust.price(object)) {
      say("It is idle: a first unit would lose " + price(-margin) + ".");
    }
  }

  /** An agent's links in, and then its links out; none for a link or a resource. */
  static int[] linksOf(Network network, int object) {
    if (object >= network.agentCount()) {
      return new int[0];
    }
    int[] in = network.incoming[object];
    int[] out = object < network.firmCount ? network.outgoing[object] : new int[0];
    return IntStream.concat(Arrays.stream(in), Arrays.stream(out)).distinct().toArray();
  }

  /** A link as one of its ends sees it, with its mode where another link has the same ends. */
  static String partner(Network network, int agent, int link) {
    int seller = network.seller[link];
    int buyer = network.buyer[link];
    String mode = network.link(link).mode();
    boolean parallel =
        Arrays.stream(network.outgoing[seller])
            .anyMatch(other -> other != link && network.buyer[other] == buyer);
    return (seller == agent ? "to " + network.id(buyer) : "from " + network.id(seller))
        + (parallel ? " (" + (mode == null ? network.link(link).id() : mode) + ")" : "");
  }

  static String name(Risk risk) {
    FieldTable<?> kind = Kinds.ATTITUDES.tableOf(risk);
    Values<?> values = kind.valuesOf(risk);
    return kind.title()
        + kind.names().stream()
            .filter(values::has)
            .filter(
                name -> !(name.equals("tailWeight") && Double.valueOf(1).equals(values.get(name))))
            .map(
                name ->
                    (name.equals("level") ? " at " : " with ")
                        + name
                        + " "
                        + Summary.number(values.number(name)))
            .collect(Collectors.joining(" and"));
  }

  private String planned(Risk risk, RandomValue value) {
    double factor = now.terms.factors.cost(object);
    return brief(factor * risk.plannedValue(value))
        + " where the mean is "
        + brief(factor * value.mean());
  }

  private String price(double value) {
    return now.money(value, now.dust.price(object));
  }

  private static String brief(double value) {
    return Wording.brief(value, 0);
  }
}
