package equichain.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import equichain.Cases;
import equichain.RandomTable;
import equichain.RandomTable.Capacities;
import equichain.economy.scale.Scales;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScalesTest {

  @Property(tries = 100, seed = "1")
  void industriesWithBuyersGetTheirOutputAndPrice(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int size) {
    RandomTable table = new RandomTable(seed, size, Capacities.NONE);
    Terms terms = Terms.of(table.model());
    Scales scales = Scales.of(terms);
    for (int i = 0; i < size; i++) {
      int product = terms.network.balance(i);
      assertThat(scales.flowAt(product) / table.count[i])
          .isCloseTo(table.output[i], withinPercentage(5));
      if (table.demand[i] > 0) {
        assertThat(scales.priceAt(product) * table.count[i])
            .isCloseTo(table.price[i], withinPercentage(5));
      }
    }
  }

  @Test
  void aCycleThatUsesMoreThanItYieldsCountsOnce() {
    Terms terms =
        Terms.of(
            Cases.parse(
                "{'format':2,'firms':[{'id':'Mine','product':'ore','cost':{'linear':1}},"
                    + "{'id':'Mill','product':'steel','inputs':{'ore':1}},"
                    + "{'id':'Scrap','product':'ore','inputs':{'steel':50}}],"
                    + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':10,'maxPrice':9}}],"
                    + "'links':[{'from':'Mine','to':'Mill'},{'from':'Mill','to':'K'},"
                    + "{'from':'Mill','to':'Scrap'},{'from':'Scrap','to':'Mill'}]}"));
    Scales scales = Scales.of(terms);
    int steel = terms.network.balance(terms.network.agent("Mill"));
    assertThat(scales.flowAt(steel)).isEqualTo(10);
    assertThat(scales.priceAt(steel)).isBetween(0.1, 1.0);
  }

  @Test
  void aResourceLimitsTheFlowScaleAsACapacityDoes() {
    Terms terms =
        Terms.of(
            Cases.parse(
                "{'format':2,'resources':[{'id':'Line','capacity':20}],"
                    + "'firms':[{'id':'Plant','cost':{'linear':1},'uses':{'Line':2}}],"
                    + "'markets':[{'id':'K','demand':{'type':'fixed','quantity':1e6,'maxPrice':9}}],"
                    + "'links':[{'from':'Plant','to':'K'}]}"));
    assertThat(Scales.of(terms).flowAt(0)).isCloseTo(10, withinPercentage(1));
  }

  /** A prohibitive backup supplies every depot directly, and lists them from the far end. */
  @Test
  void theCheapestPathCountsHoweverLongItRunsRoundCycles() {
    int depots = 60;
    List<Firm> firms = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    firms.add(Firm.builder("Plant").cost(Cost.of(1, 0)).build());
    firms.add(Firm.builder("Backup").cost(Cost.of(1e6, 0)).build());
    for (int i = 0; i < depots; i++) {
      firms.add(Firm.builder("D" + i).cost(Cost.of(1, 0)).build());
      links.add(Link.builder("Backup", "D" + i).build());
      links.add(Link.builder("D" + (i + 1) % depots, "D" + i).build());
    }
    links.add(Link.builder("Plant", "D" + (depots - 1)).build());
    links.add(Link.builder("D0", "K").build());
    Market market = Market.builder("K", Demand.fixed(10, 1e7)).build();
    Model model = Model.builder().firms(firms).markets(List.of(market)).links(links).build();
    assertThat(Scales.of(Terms.of(model)).priceAt(0)).isCloseTo(1 + depots, withinPercentage(1));
  }
}
