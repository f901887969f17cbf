package equichain.model;

/** One line of a bill of materials: a unit of {@code product} takes so many of {@code input}. */
public record RecipeLine(String product, String input, double units) {
  /** What a path calls this line. */
  String id() {
    return product + ":" + input;
  }
}
