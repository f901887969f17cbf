package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Planning for the worst error in what a firm knows of its rivals' link flows, which it believes to
 * lie within {@code radius·M·u} of what it sees, for any ‖u‖ ≤ 1.
 *
 * @param rivals ‖Mᵀ1‖ by rival id; null stands for 1 for every rival in the firm's cost
 */
public record Robust(double radius, @Nullable Map<String, Double> rivals) {
  static final FieldTable<Robust> FIELDS =
      new FieldTable<>(
          Robust.class,
          Field.number("radius", "The size of the error in what it knows of its rivals.")
              .range(NOT_NEGATIVE)
              .required(),
          Field.numbersById(
                  "rivals",
                  "By id of a rival in cost.rivals: a matrix M with a row for each of the rival's links (a producer's sales, a reseller's purchases), or the number ‖Mᵀ1‖. A rival that is not listed counts as known exactly.")
              .range(NOT_NEGATIVE)
              .checkedByRule()
              .orElse(null, "1 for each rival"));

  public Robust {
    rivals = rivals == null ? null : OrderedMaps.copyOf(rivals);
  }

  /** ‖Mᵀ1‖, which is all that matters of a matrix M with one row for each of the rival's links. */
  public static double spread(double[][] matrix) {
    double squares = 0;
    for (int column = 0; column < matrix[0].length; column++) {
      double sum = 0;
      for (double[] row : matrix) {
        sum += row[column];
      }
      squares += sum * sum;
    }
    return Math.sqrt(squares);
  }

  /** What the worst error adds to the unit cost of a firm with this cost. */
  public double unitCharge(Cost cost) {
    double charge = 0;
    for (Map.Entry<String, Double> rival : cost.rivals().entrySet()) {
      double spread = rivals == null ? 1 : rivals.getOrDefault(rival.getKey(), 0.0);
      charge += Math.abs(rival.getValue()) * radius * spread;
    }
    return charge;
  }
}
