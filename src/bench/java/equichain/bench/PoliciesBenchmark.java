package equichain.bench;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.OrderPolicy;
import equichain.model.RandomValue;
import equichain.model.Settings;
import equichain.study.Run;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Store-periods a second in a whole run by policies, with its opening, audit and accounts. The heap
 * is so small that a run could not keep its periods.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx64m")
public class PoliciesBenchmark {
  private static final int STORE_PERIODS = 4_000_000;

  /** A source and three stages in a line, to a market with random demand. */
  private static final int STORES_A_CHAIN = 4;

  @Param({"1", "25"})
  public int chains;

  private Model model;

  @Setup
  public void build() {
    List<Firm> firms = new ArrayList<>();
    List<Market> markets = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Inventory> inventories = new ArrayList<>();
    for (int chain = 0; chain < chains; chain++) {
      String seller = "Source " + chain;
      firms.add(Firm.builder(seller).cost(Cost.of(10, 0)).build());
      for (int stage = 1; stage < STORES_A_CHAIN; stage++) {
        String id = "Stage " + chain + "." + stage;
        firms.add(Firm.builder(id).build());
        links.add(Link.builder(seller, id).leadTime(2).build());
        OrderPolicy policy = new OrderPolicy.BaseStock(null, stage == 1 ? 10 : null, 0, 0);
        inventories.add(Inventory.builder(id).units(30.0).holdingCost(0.1).policy(policy).build());
        seller = id;
      }
      Demand demand = new Demand.Fixed(new RandomValue.Normal(100, 10), 50, true, 1.0);
      markets.add(Market.builder("Market " + chain, demand).build());
      links.add(Link.builder(seller, "Market " + chain).build());
    }
    Settings settings =
        Settings.builder()
            .engine(Settings.Engine.POLICIES)
            .periods(STORE_PERIODS / firms.size())
            .build();
    model =
        Model.builder()
            .firms(firms)
            .markets(markets)
            .links(links)
            .inventories(inventories)
            .simulation(settings)
            .build();
  }

  @Benchmark
  @OperationsPerInvocation(STORE_PERIODS)
  @Warmup(iterations = 2, time = 3)
  @Measurement(iterations = 3, time = 3)
  public RunResult storePeriods() {
    return Run.of(model).onOneThread().execute();
  }
}
