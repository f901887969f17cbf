package equichain.ui;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import java.util.List;

/**
 * Two price takers with cost x² sell to demand 120 − p. Each supplies p/2, so the price is 60, or
 * 80 with one of them gone. Every name is one that a careless window would read as markup.
 */
final class TwoPlants {
  static final String FIRST = "<html><b>x";
  static final String SECOND = "</script><img src=x onerror=alert(1)>";
  static final String MARKET = "<html><i>town";
  static final int MARKET_OBJECT = 2;
  static final int FIRST_LINK = 3;

  private TwoPlants() {}

  static Model model() {
    return Model.builder()
        .name("<html><u>name")
        .description("<html><u>description")
        .firms(
            List.of(
                Firm.builder(FIRST).cost(Cost.of(0, 1)).build(),
                Firm.builder(SECOND).cost(Cost.of(0, 1)).build()))
        .markets(List.of(Market.builder(MARKET, Demand.linear(120, 1)).build()))
        .links(List.of(Link.builder(FIRST, MARKET).build(), Link.builder(SECOND, MARKET).build()))
        .build();
  }
}
