package equichain.io.table;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.model.Dimension;
import equichain.model.TableFields;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Adds the scrap of a bill of materials to its units, as ERP systems do. */
final class RecipeScrap {
  private RecipeScrap() {}

  static List<Node.Fields> included(List<Node.Fields> rows, Findings findings) {
    rows.stream()
        .map(row -> row.get(TableFields.SCRAP))
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            scrap ->
                findings.warn(
                    scrap,
                    "",
                    "scrap is added to the units, so 20% makes 1.2 of 1; if it is a share of all that is used, which makes 1.25, give the gross units instead"));
    return rows.stream().map(row -> included(row, findings).without(TableFields.SCRAP)).toList();
  }

  private static Node.Fields included(Node.Fields row, Findings findings) {
    if (!(row.get(TableFields.SCRAP) instanceof Node.Text scrap
        && row.get("units") instanceof Node.Text units)) {
      return row;
    }
    BigDecimal share = TableCells.amount(scrap, "scrap", Dimension.SHARE, findings);
    if (share.compareTo(BigDecimal.ONE) >= 0) {
      findings.fault(
          scrap,
          "",
          "a scrap of 100% or more is likely meant in percent; put (%) in the title, or give the gross units");
    }
    BigDecimal gross =
        TableCells.amount(units, "quantity", Dimension.UNITS_A_UNIT, findings)
            .multiply(BigDecimal.ONE.add(share));
    return row.with(
        "units", new Node.Numeral(units.source, units.line, gross.doubleValue(), false));
  }
}
