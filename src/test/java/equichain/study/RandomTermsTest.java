package equichain.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.PlannerProgramme;
import equichain.RandomEconomies;
import equichain.RandomModels;
import equichain.RandomTerms;
import equichain.RandomTerms.Term;
import equichain.RandomTimes;
import equichain.accounts.Ledger;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.model.Settings.Engine;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What has to hold for a company's terms in every model. The oracles know no markup or quota. */
class RandomTermsTest {
  static LongStream many() {
    return LongStream.range(0, 20);
  }

  static LongStream few() {
    return LongStream.range(0, 6);
  }

  private static Model withLinks(Model model, IntFunction<Link.Builder> link) {
    return model.toBuilder()
        .links(
            IntStream.range(0, model.links().size()).mapToObj(i -> link.apply(i).build()).toList())
        .build();
  }

  private static Link.Builder dearer(Link link, double more) {
    return link.toBuilder().cost(Cost.of(link.cost().linear().mean() + more, 0));
  }

  private static Solution solved(Model model) {
    Solution solution = Solver.solve(model);
    assertThat(solution.isSolved()).isTrue();
    return solution;
  }

  private static void assertMoney(double found, double expected, double size) {
    assertThat(found).isCloseTo(expected, within(1e-6 * Math.abs(size)));
  }

  /** With each duty as a fixed cost at the value that was found, no plan earns more. */
  @ParameterizedTest
  @MethodSource("many")
  void spoilageAndSpotDutiesGiveAPlannersOptimum(long seed) {
    Model model =
        RandomTerms.add(RandomEconomies.linear(seed), seed, Set.of(Term.DUTIES, Term.SPOILAGE));
    Solution solution = solved(model);
    Ledger ledger = Ledger.of(solution.terms(), solution.state());
    Model fixed =
        withLinks(
            model,
            i ->
                dearer(
                    model.links().get(i),
                    model.links().get(i).duty()
                        * Math.max(0, solution.state().price[solution.state().structure.from[i]])));
    assertMoney(ledger.surplus(), PlannerProgramme.greatestSurplus(fixed), ledger.benefit());
  }

  /** Sources sell under contract, so all others together choose as if the prices were costs. */
  @ParameterizedTest
  @MethodSource("many")
  void buyersChooseByContractPrices(long seed) {
    Model plain = RandomEconomies.linear(seed);
    Topology network = Topology.of(plain);
    SplittableRandom random = new SplittableRandom(seed);
    double[] markup = new double[plain.links().size()];
    Model model =
        withLinks(
            plain,
            i -> {
              Link link = plain.links().get(i);
              Firm seller = plain.firms().get(network.seller[i]);
              if (network.buyer[i] < 0
                  || !network.isProducer(network.seller[i])
                  || !link.product().equals(seller.product())) {
                return link.toBuilder();
              }
              double price = seller.cost().linear().mean() * random.nextDouble(0.7, 2);
              markup[i] = price - seller.cost().linear().mean();
              return link.toBuilder().price(price).duty(0.1);
            });
    Solution solution = solved(model);
    Ledger ledger = Ledger.of(solution.terms(), solution.state());
    Model asCosts =
        withLinks(
            model,
            i -> {
              Link link = model.links().get(i);
              return dearer(link, link.price() == null ? 0 : markup[i] + 0.1 * link.price());
            });
    double markups =
        IntStream.range(0, markup.length)
            .mapToDouble(i -> markup[i] * solution.state().flow[i])
            .sum();
    assertMoney(
        ledger.surplus() - markups, PlannerProgramme.greatestSurplus(asCosts), ledger.benefit());
  }

  /** The flows are a mean of optima under quite other costs, and demand is what they deliver. */
  @ParameterizedTest
  @MethodSource("many")
  void sharesTakenFromFlowsGiveThemBack(long seed) {
    Model plain = RandomTerms.add(RandomEconomies.linear(seed), seed, Set.of(Term.SPOILAGE));
    SplittableRandom random = new SplittableRandom(seed);
    Outcome usual = solved(plain).outcome();
    State observed = new State(Terms.of(plain).network.structure);
    for (int draw = 0; draw < 3; draw++) {
      Model other =
          withLinks(
              plain,
              i ->
                  dearer(
                      plain.links().get(i),
                      random.nextDouble(0.5) * Math.abs(usual.links().get(i).price())));
      double[] flows = solved(other).state().flow;
      Arrays.setAll(observed.flow, i -> observed.flow[i] + flows[i] / 3);
    }
    List<Market> markets = new ArrayList<>();
    for (Market market : plain.markets()) {
      markets.add(
          market.toBuilder()
              .demand(
                  Demand.fixed(
                      observed.delivered(markets.size()), 100 * market.demand().maxPrice()))
              .build());
    }
    Model fitted =
        withLinks(plain, i -> plain.links().get(i).toBuilder().share(observed.flow[i])).toBuilder()
            .markets(markets)
            .build();
    Solution solution = solved(fitted);
    for (int link = 0; link < plain.links().size(); link++) {
      assertThat(solution.state().flow[link])
          .as(plain.links().get(link).id())
          .isCloseTo(observed.flow[link], within(1e-4 * solution.scales().flowOf(link)));
    }
  }

  /** Profits and buyers' surplus add up to the benefit less the records' costs and the duties. */
  @ParameterizedTest
  @MethodSource("many")
  void paymentsCancelAndOnlyDutiesLeave(long seed) {
    Model model = RandomTerms.all(RandomEconomies.linear(seed), seed);
    Solution solution = solved(model);
    Outcome found = solution.outcome();
    double costs = 0;
    for (Firm firm : model.firms()) {
      costs += firm.cost().linear().mean() * found.firm(firm.id()).throughput();
    }
    for (int i = 0; i < model.links().size(); i++) {
      Link link = model.links().get(i);
      double base =
          link.price() != null
              ? link.price()
              : Math.max(0, solution.state().price[solution.state().structure.from[i]]);
      costs += (link.cost().linear().mean() + link.duty() * base) * found.links().get(i).flow();
    }
    Ledger ledger = Ledger.of(solution.terms(), solution.state());
    assertMoney(
        ledger.profit() + ledger.buyerSurplus(), ledger.benefit() - costs, ledger.benefit());
  }

  @ParameterizedTest
  @MethodSource("few")
  void agentsSettleWhereTheSolverDoesAndTheLossAddsUp(long seed) {
    assertAddsUp(TermsRuns.run(RandomTerms.all(RandomModels.of(seed), seed), Engine.AGENTS));
    assertAddsUp(TermsRuns.run(RandomTerms.all(RandomEconomies.of(seed), seed), Engine.AGENTS));
  }

  @ByBothEngines
  void soItDoesInTime(Engine engine) {
    for (long seed = 0; seed < 2; seed++) {
      assertAddsUp(TermsRuns.run(RandomTerms.all(RandomTimes.linear(seed, 16), seed), engine));
    }
  }

  /** Every link between firms has a price, and every market a list price. */
  @ParameterizedTest
  @MethodSource("few")
  void underContractsAnOwnersLossIsItsLostMarginAndExtraCosts(long seed) {
    Model plain = RandomTerms.add(RandomEconomies.linear(seed), seed, Set.of(Term.SHARES));
    Topology network = Topology.of(plain);
    Outcome usual = solved(plain).outcome();
    Model model =
        withLinks(
                plain,
                i ->
                    plain.links().get(i).toBuilder()
                        .price(
                            network.buyer[i] < 0
                                ? null
                                : 1.05 * Math.abs(usual.links().get(i).price())))
            .toBuilder()
            .firms(
                IntStream.range(0, plain.firms().size())
                    .mapToObj(
                        f ->
                            plain.firms().get(f).toBuilder()
                                .stock(null)
                                .owner(f % 2 == 0 ? "Us" : null)
                                .build())
                    .toList())
            .markets(
                plain.markets().stream()
                    .map(
                        market ->
                            market.toBuilder()
                                .demand(
                                    Demand.atListPrice(
                                        market.demand().level(), market.demand().maxPrice()))
                                .build())
                    .toList())
            .disruptions(
                List.of(
                    new Disruption.Scripted(
                        "out", List.of(Effect.on(busiest(usual)).withCapacity(0)), 1, null, 0)))
            .simulation(Settings.builder().periods(2).build())
            .build();
    for (Engine engine : List.of(Engine.AGENTS, Engine.SOLVER)) {
      RunResult run = TermsRuns.run(model, engine);
      double size = run.money().costs().total();
      assertMoney(
          TermsRuns.ownersLoss(run),
          earnedByUs(model, run.opening()) - earnedByUs(model, run.last()),
          size);
      assertThat(run.caveats().ownerLossByPrices()).isZero();
      assertThat(run.caveats().ownerLossRange().highest())
          .isEqualTo(run.caveats().ownerLossRange().lowest());
    }
  }

  private static String busiest(Outcome outcome) {
    return outcome.firms().stream()
        .max(Comparator.comparingDouble(firm -> firm.throughput() * firm.value()))
        .orElseThrow()
        .id();
  }

  /** From flows and the model's records, with no price of the equilibrium. */
  private static double earnedByUs(Model model, Outcome flows) {
    Topology network = Topology.of(model);
    double earned = 0;
    for (int f = 0; f < model.firms().size(); f += 2) {
      earned -= model.firms().get(f).cost().linear().mean() * flows.firms().get(f).throughput();
    }
    for (int i = 0; i < model.links().size(); i++) {
      Link link = model.links().get(i);
      double freight = link.cost().linear().mean();
      double fetched =
          network.buyer[i] < 0
              ? model.markets().get(network.market[i]).demand().maxPrice() - freight
              : link.price();
      double paid = network.buyer[i] % 2 == 0 ? link.price() + freight : 0;
      earned += flows.links().get(i).flow() * ((network.seller[i] % 2 == 0 ? fetched : 0) - paid);
    }
    return earned;
  }

  private static void assertAddsUp(RunResult run) {
    double loss = run.money().loss();
    double size = run.money().costs().total();
    assertMoney(run.money().lostSales() + run.money().extraCostsBy().total(), loss, size);
    assertMoney(run.impacts().stream().mapToDouble(event -> event.loss()).sum(), loss, size);
    assertMoney(
        run.owners().stream().mapToDouble(owner -> owner.loss()).sum() + run.money().buyerLoss(),
        loss,
        size);
    assertMoney(run.money().baselineSurplus() - run.money().surplus(), loss, size);
  }
}
