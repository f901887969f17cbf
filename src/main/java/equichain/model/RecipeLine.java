package equichain.model;

import static equichain.model.ValueRange.POSITIVE;

/** One line of a bill of materials: a unit of {@code product} takes so many of {@code input}. */
public record RecipeLine(String product, String input, double units) {
  static final FieldTable<RecipeLine> FIELDS =
      new FieldTable<>(
          RecipeLine.class,
          Field.name("product", "What is made.").required().alsoTitled("parent").offered(),
          Field.name("input", "What it is made from.")
              .required()
              .alsoTitled("component", "part")
              .offered(),
          Field.number("units", "Units of the input for a unit of the product.")
              .range(POSITIVE)
              .in(Dimension.UNITS_A_UNIT)
              .required()
              .alsoTitled("quantity", "qty", "quantityper", "qtyper")
              .offered());

  /** What a path calls this line. */
  @Internal
  public String id() {
    return product + ":" + input;
  }
}
