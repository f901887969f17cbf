package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KindsTest {
  @Test
  void everyKindGivesBackTheValuesThatItWasMadeFrom() {
    giveBackTheirValues(Kinds.ATTITUDES);
    giveBackTheirValues(Kinds.DEMANDS);
  }

  private static <B> void giveBackTheirValues(Kinds<B> kinds) {
    for (Kind<?> kind : kinds.all()) {
      Values given = distinctValues(kind);
      B record = kinds.make(kind, given);
      assertThat(kinds.of(record)).isSameAs(kind);
      assertThat(kind.valuesOf(record))
          .as(kind.keyword())
          .usingRecursiveComparison()
          .isEqualTo(given);
    }
  }

  private static Values distinctValues(Kind<?> kind) {
    Values values = new Values();
    double number = 1;
    for (Parameter<?> parameter : kind.parameters()) {
      number++;
      if (parameter.form() == Parameter.Form.RANDOM) {
        values.put(parameter.name(), RandomValue.of(number));
      } else if (parameter.form() == Parameter.Form.BY_MARKET) {
        values.put(parameter.name(), Map.of("Other", number));
      } else if (parameter.ifLeftOut() != Parameter.IfLeftOut.NONE) {
        values.put(parameter.name(), number);
      }
    }
    return values;
  }

  @Test
  void everyDemandIsAFormulaOrGivesBids() {
    for (Kind<?> kind : Kinds.DEMANDS.all()) {
      Demand demand = Kinds.DEMANDS.make(kind, distinctValues(kind));
      List<Bid> bids = demand.bids(new Risk.Neutral());
      assertThat(bids.isEmpty()).as(kind.keyword()).isEqualTo(demand.isFormula());
    }
  }

  @Test
  void attitudesHaveOnlyNumbers() {
    assertThat(Kinds.ATTITUDES.all())
        .flatMap(kind -> kind.parameters().stream().map(Parameter::form).toList())
        .containsOnly(Parameter.Form.NUMBER);
  }
}
