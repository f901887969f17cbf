package equichain.view;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.RandomEconomies;
import equichain.RandomModels;
import equichain.economy.Network;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TierLayoutTest {
  @Test
  void onlyLinksOnACycleRunBackAndNothingSharesAnAgentsPlace() {
    int returns = 0;
    for (int seed = 0; seed < 400; seed++) {
      Network network = new Network(seed < 200 ? RandomModels.of(seed) : RandomEconomies.of(seed));
      TierLayout layout = new TierLayout(network);
      for (int column = 0; column < layout.columnCount(); column++) {
        double above = 0;
        for (int agent : layout.agentsIn(column)) {
          assertThat(layout.position(agent)).isStrictlyBetween(above, 1.0);
          above = layout.position(agent);
        }
      }
      for (int link = 0; link < network.linkCount; link++) {
        int from = layout.column(network.seller[link]);
        double[] waypoints = layout.waypoints(link);
        boolean back = layout.runsBack(link);
        if (back) {
          returns++;
          assertThat(network.ring[network.buyer[link]])
              .isEqualTo(network.ring[network.seller[link]]);
        }
        assertThat(waypoints).hasSize(Math.abs(layout.column(network.buyer[link]) - from - 1));
        for (int i = 0; i < waypoints.length; i++) {
          for (int agent : layout.agentsIn(back ? from - i : from + 1 + i)) {
            assertThat(Math.abs(waypoints[i] - layout.position(agent))).isGreaterThan(0.02);
          }
        }
      }
    }
    assertThat(returns).isGreaterThan(20);
  }

  @Test
  void separateChainsInAShuffledFileDoNotCross() {
    List<Firm> firms = new ArrayList<>();
    List<Market> markets = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      firms.add(Firm.builder("M" + i).role(Firm.Role.MANUFACTURER).cost(Cost.of(1, 1)).build());
      firms.add(Firm.builder("R" + i).role(Firm.Role.RETAILER).build());
      markets.add(Market.builder("K" + i, Demand.linear(100, 1)).build());
      links.add(Link.builder("M" + i, "R" + i).build());
      links.add(Link.builder("R" + i, "K" + i).build());
    }
    Collections.shuffle(firms, new Random(1));
    Collections.shuffle(markets, new Random(2));
    Network network =
        new Network(Model.builder().firms(firms).markets(markets).links(links).build());
    TierLayout layout = new TierLayout(network);
    for (int link = 0; link < network.linkCount; link++) {
      assertThat(layout.position(network.seller[link]))
          .isEqualTo(layout.position(network.buyer[link]));
    }
    assertThat(List.of(layout.title(0), layout.title(1), layout.title(2)))
        .containsExactly("Manufacturers", "Retailers", "Markets");
  }
}
