package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FieldTableTest {
  @Test
  void aComponentWithNoFieldIsRefused() {
    assertThatThrownBy(() -> new FieldTable<>(Location.class, Field.number("latitude", "")))
        .hasMessage("Location.longitude needs a field in FIELDS");
  }

  @Test
  void aFieldWithNoComponentIsRefused() {
    assertThatThrownBy(() -> new FieldTable<>(Risk.Neutral.class, Field.number("level", "")))
        .hasMessage("Neutral has no component level");
  }

  @Test
  void everyDemandIsAFormulaOrGivesBids() {
    for (FieldTable<?> kind : Kinds.DEMANDS.tables()) {
      Values<?> values = kind.defaults();
      kind.fields().stream()
          .filter(Field::isRequired)
          .forEach(
              field ->
                  values.put(
                      field, field.form() == Field.Form.RANDOM ? RandomValue.of(2) : (Object) 3.0));
      Demand demand = Kinds.DEMANDS.make(values);
      assertThat(demand.bids(new Risk.Neutral()).isEmpty())
          .as(kind.keyword())
          .isEqualTo(demand.isFormula());
    }
  }

  @Test
  void attitudesHaveOnlyNumbers() {
    assertThat(Kinds.ATTITUDES.tables())
        .flatMap(kind -> kind.fields().stream().map(Field::form).toList())
        .containsOnly(Field.Form.NUMBER);
  }
}
