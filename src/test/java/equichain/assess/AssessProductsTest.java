package equichain.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.RandomEconomies;
import equichain.assess.CriticalNeeds.Plan;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AssessProductsTest {
  /** A line of 100 makes 40 engines at 2 each, and 1,000 screws at 0.01 each. */
  private static final String WORKS =
      "{'format':2,'resources':[{'id':'Line','capacity':100}],'firms':["
          + "{'id':'Mill','product':'steel','cost':{'linear':1}},"
          + "{'id':'Engines','owner':'Works','product':'engine','inputs':{'steel':10},'uses':{'Line':2},'cost':{'linear':90}},"
          + "{'id':'Screws','owner':'Works','product':'screw','uses':{'Line':0.01},'cost':{'linear':0.1},'capacity':600},"
          + "{'id':'Rival','product':'screw','cost':{'linear':0.2},'capacity':2000}],"
          + "'markets':[{'id':'E','demand':{'type':'fixed','quantity':40,'maxPrice':500}},{'id':'S','demand':{'type':'fixed','quantity':1000,'maxPrice':1}}],"
          + "'links':[{'from':'Mill','to':'Engines'},{'from':'Engines','to':'E'},{'from':'Screws','to':'S'},{'from':'Rival','to':'S'}],"
          + "'scenarios':[{'id':'half','probability':0.5,'effects':[{'targets':['Line'],'capacity':0.5}]},"
          + "{'id':'tight','probability':0.1,'effects':[{'targets':['Line'],'capacity':0.83}]}]}";

  static LongStream seeds() {
    return LongStream.range(0, 10);
  }

  @Test
  void aSharedLineIsRankedPricedAndNamedAsTheBottleneck() {
    Assessment found = Assess.of(Cases.parse(WORKS)).execute();
    Loss line = found.ranking().get(0);
    assertThat(line.kind()).isEqualTo(Loss.Kind.RESOURCE);
    assertThat(line.flow()).isCloseTo(86, within(1e-7));
    assertThat(line.loss()).isCloseTo(40 * 400 + 600 * 0.1, within(1e-5));
    // Engines are worth 40·100 at normal prices, and screws 1,000·0.2.
    assertThat(line.service()).isCloseTo(200 / 4200.0, within(1e-9));
    Plan half = found.criticalNeeds().scenarios().get(0);
    assertThat(half.unmetShare()).isCloseTo(15 * 100 / 4200.0, within(1e-8));
    assertThat(half.bottleneck()).containsExactly("Line");
    assertThat(half.resources().get(0).shadowPrice()).isNull();
    // A unit of the line makes 100 screws, each 0.1 cheaper than the rival's.
    Plan tight = found.criticalNeeds().scenarios().get(1);
    assertThat(tight.resources().get(0).shadowPrice()).isCloseTo(10, within(1e-6));
    assertThat(tight.cost()).isCloseTo(4000 + 30 + 140, within(1e-5));
    assertThat(found.performance()).isNull();
    assertThat(found.ranking()).isNotEmpty().allMatch(loss -> loss.performanceLoss() == null);
  }

  @Test
  void suppliesAddProductsOnlyByValue() {
    ScenarioStatistics found = Assess.of(Cases.parse(WORKS)).execute().scenarioStatistics();
    assertThat(found.owners())
        .extracting(owner -> owner.supplyIsValue() ? "value" : owner.product())
        .containsExactly("steel", "value", "screw");
    ScenarioStatistics.Case normal = found.scenarios().get(0);
    assertThat(normal.supplies().stream().mapToDouble(x -> x).toArray())
        .containsExactly(new double[] {400, 4000 + 120, 400}, within(1e-5));
    assertThat(normal.marketShares().stream().mapToDouble(x -> x).toArray())
        .containsExactly(new double[] {1, 4120 / 4200.0, 0.4}, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void lossesAndCriticalNeedsAreThoseOfGlop(long seed) {
    Model model = withOutages(RandomEconomies.linear(seed), seed);
    Assessment found = Assess.of(model).execute();
    assertThat(found.failures()).isEmpty();
    ToDoubleFunction<Market> maxPrice = market -> market.demand().maxPrice();
    double surplus = Glop.best(model, closing(List.of()), maxPrice, 1);
    for (Loss loss : found.ranking()) {
      assertThat(loss.loss())
          .as(loss.id())
          .isCloseTo(
              surplus - Glop.best(model, closing(List.of(loss.id())), maxPrice, 1),
              within(1e-7 * surplus + 1e-9));
    }
    // Each product has one market here, so its price is its weight.
    boolean allFree = found.normal().markets().stream().allMatch(market -> market.price() < 1e-12);
    ToDoubleFunction<Market> weight =
        market -> allFree ? 1 : found.normal().market(market.id()).price();
    double wanted =
        model.markets().stream()
            .mapToDouble(market -> weight.applyAsDouble(market) * market.demand().level().mean())
            .sum();
    for (int i = 0; i < model.scenarios().size(); i++) {
      Plan plan = found.criticalNeeds().scenarios().get(i);
      var capacity = closing(model.scenarios().get(i).effects().get(0).targets());
      assertThat(plan.unmetShare())
          .isCloseTo(1 - Glop.best(model, capacity, weight, 0) / wanted, within(1e-7));
      ToDoubleBiFunction<String, Double> cutAlone =
          (id, usual) ->
              plan.bottleneck().contains(id)
                  ? capacity.applyAsDouble(id, usual)
                  : Double.POSITIVE_INFINITY;
      assertThat(1 - Glop.best(model, cutAlone, weight, 0) / wanted)
          .as("unmet with no limit but %s", plan.bottleneck())
          .isCloseTo(plan.unmetShare(), within(1e-7));
      if (plan.cost() != null) {
        ToDoubleFunction<Market> dear = market -> 1e4 * weight.applyAsDouble(market);
        assertThat(plan.cost())
            .isCloseTo(1e4 * wanted - Glop.best(model, capacity, dear, 1), within(1e-6 * wanted));
      }
    }
  }

  private static ToDoubleBiFunction<String, Double> closing(List<String> ids) {
    return (id, usual) -> ids.contains(id) ? 0 : usual;
  }

  private static Model withOutages(Model model, long seed) {
    List<String> ids = new ArrayList<>();
    model.firms().forEach(firm -> ids.add(firm.id()));
    model.links().forEach(link -> ids.add(link.id()));
    model.resources().forEach(resource -> ids.add(resource.id()));
    Random random = new Random(seed);
    List<Scenario> scenarios = new ArrayList<>();
    for (int size = 1; size <= 3; size++) {
      String[] out =
          random.ints(size, 0, ids.size()).distinct().mapToObj(ids::get).toArray(String[]::new);
      scenarios.add(new Scenario("s" + size, 0.1, List.of(Effect.on(out).withCapacity(0))));
    }
    return model.toBuilder().scenarios(scenarios).build();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void countingOneProductInThousandsChangesNoRanking(long seed) {
    Assessment plain = Assess.of(RandomEconomies.of(seed)).execute();
    Assessment recounted = Assess.of(RandomEconomies.recounted(seed, (int) seed, 1000)).execute();
    assertThat(plain.failures()).isEmpty();
    assertThat(recounted.ranking())
        .extracting(Loss::id)
        .isEqualTo(plain.ranking().stream().map(Loss::id).toList());
    double largest = Math.abs(plain.ranking().get(0).loss());
    for (int i = 0; i < plain.ranking().size(); i++) {
      Loss loss = plain.ranking().get(i);
      assertThat(recounted.ranking().get(i).loss()).isCloseTo(loss.loss(), within(1e-7 * largest));
      assertThat(recounted.ranking().get(i).service()).isCloseTo(loss.service(), within(1e-7));
    }
  }

  @Test
  void aLongChainIsAssessed() {
    int length = 3000;
    List<Firm> firms = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      firms.add(Firm.builder("F" + i).cost(Cost.of(1, 0)).capacity(i == 2000 ? 6 : 20).build());
      links.add(Link.builder("F" + i, i + 1 < length ? "F" + (i + 1) : "K").build());
    }
    Market market = Market.builder("K", Demand.fixed(10, length + 100)).build();
    Assessment found =
        Assess.of(Model.builder().firms(firms).links(links).markets(List.of(market)).build())
            .execute();
    assertThat(found.criticalNeeds().normal().unmetShare()).isCloseTo(0.4, within(1e-12));
    assertThat(found.criticalNeeds().normal().bottleneck()).containsExactly("F2000");
    assertThat(found.ranking())
        .hasSize(2 * length)
        .allMatch(loss -> Math.abs(loss.loss() - 600) < 1e-4);
  }
}
