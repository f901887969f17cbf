package equichain.design;

import java.util.ArrayList;
import java.util.List;

/**
 * What the owner earns in a market over a unit cost, by the quantity that it sells, on a stretch
 * where that is concave. The price is linear between the corners.
 */
record MarginCurve(List<Corner> corners) {
  private static final double ROUNDING = 1e-9;

  /** A quantity, and the price there less the unit cost. */
  record Corner(double quantity, double unitMargin) {}

  /** A line that touches the curve from above. */
  record Tangent(double intercept, double slope) {}

  /**
   * The stretches from 0 to {@code most}. A new one starts where the price begins to fall more
   * slowly, which it does when a rival drops below its capacity and starts to give way.
   */
  static List<MarginCurve> of(CournotMarket market, double unitCost, double most) {
    List<Double> quantities = new ArrayList<>(List.of(0.0));
    for (double kink : market.kinks()) {
      double last = quantities.get(quantities.size() - 1);
      if (kink > last + ROUNDING * most && kink < most * (1 - ROUNDING)) {
        quantities.add(kink);
      }
    }
    quantities.add(most);
    List<Corner> corners =
        quantities.stream()
            .map(sold -> new Corner(sold, market.withOwnerSelling(sold).price() - unitCost))
            .toList();
    MarginCurve whole = new MarginCurve(corners);
    List<MarginCurve> curves = new ArrayList<>();
    int first = 0;
    for (int i = 1; i < corners.size(); i++) {
      if (i == corners.size() - 1 || whole.fall(i) < whole.fall(i - 1) * (1 - ROUNDING)) {
        curves.add(new MarginCurve(corners.subList(first, i + 1)));
        first = i;
      }
    }
    return curves;
  }

  double from() {
    return corners.get(0).quantity();
  }

  double to() {
    return corners.get(corners.size() - 1).quantity();
  }

  double width() {
    return to() - from();
  }

  double at(double quantity) {
    return quantity * unitMargin(piece(quantity), quantity);
  }

  /** Between two quantities with no corner in between, this is also the slope at their middle. */
  double slope(double quantity) {
    return tangent(quantity).slope();
  }

  Tangent tangent(double quantity) {
    return tangent(piece(quantity), quantity);
  }

  /** Tangents at both ends of each piece, and evenly between them. */
  List<Tangent> tangents(int stepsAPiece) {
    List<Tangent> tangents = new ArrayList<>();
    for (int piece = 0; piece < corners.size() - 1; piece++) {
      double start = corners.get(piece).quantity();
      double end = corners.get(piece + 1).quantity();
      for (int step = 0; step <= stepsAPiece; step++) {
        tangents.add(tangent(piece, start + (end - start) * step / stepsAPiece));
      }
    }
    return tangents;
  }

  private Tangent tangent(int piece, double quantity) {
    double fall = fall(piece);
    return new Tangent(fall * quantity * quantity, unitMargin(piece, quantity) - fall * quantity);
  }

  private int piece(double quantity) {
    int piece = 0;
    while (piece < corners.size() - 2 && quantity > corners.get(piece + 1).quantity()) {
      piece++;
    }
    return piece;
  }

  private double unitMargin(int piece, double quantity) {
    Corner start = corners.get(piece);
    return start.unitMargin() - fall(piece) * (quantity - start.quantity());
  }

  /** How much the price falls for each unit more. */
  private double fall(int piece) {
    Corner start = corners.get(piece);
    Corner end = corners.get(piece + 1);
    return (start.unitMargin() - end.unitMargin()) / (end.quantity() - start.quantity());
  }
}
