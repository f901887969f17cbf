package equichain.ui.inspect;

import equichain.ui.playback.Reading;
import equichain.ui.playback.Wording;
import equichain.view.Holding;
import java.awt.BorderLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** The selected firm's goods against their targets, or with no selection all inventories. */
@SuppressWarnings("serial")
final class InventoryTable extends JPanel {
  /** Of more, the emptiest come first. */
  private static final int FIRST_ROWS = 12;

  private final TextTable table =
      new TextTable(List.of("Inventory", "On hand", "Target", "On the way"), 80, FIRST_ROWS);
  private List<Holding> rows = List.of();
  private boolean ofAll;

  InventoryTable(IntConsumer select, Consumer<Holding> chart) {
    super(new BorderLayout());
    table.table.setToolTipText("As the last period left them. Click to chart one.");
    table.table.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            int row = table.table.rowAtPoint(event.getPoint());
            if (row >= 0) {
              Holding holding = rows.get(row);
              if (ofAll) {
                select.accept(holding.firm());
              }
              chart.accept(holding);
            }
          }
        });
    add(table);
    setOpaque(false);
  }

  void clearSelection() {
    table.table.clearSelection();
  }

  void show(Reading now, @Nullable Integer selected) {
    ofAll = selected == null;
    if (selected == null) {
      rows =
          IntStream.range(0, now.network.firmCount)
              .boxed()
              .flatMap(firm -> now.withTargets(firm).stream())
              .toList();
    } else {
      boolean keepsGoods = now.stores != null && selected < now.network.firmCount;
      rows = keepsGoods ? Holding.of(now.network, selected) : List.of();
    }
    if (rows.size() > FIRST_ROWS) {
      rows = rows.stream().sorted(Comparator.comparingLong(held -> percent(now, held))).toList();
    }
    List<Holding> shown = rows;
    table.show(shown.size(), (row, column) -> cell(now, shown.get(row), column));
  }

  private static long percent(Reading now, Holding holding) {
    double target = now.held(holding, stores -> stores.target);
    return target > 0
        ? Math.round(100 * now.held(holding, stores -> stores.onHand) / target)
        : Long.MAX_VALUE;
  }

  private String cell(Reading now, Holding holding, int column) {
    String product = holding.product();
    return switch (column) {
      case 0 ->
          ofAll
              ? now.network.id(holding.firm()) + (product.isEmpty() ? "" : ": " + product)
              : product.isEmpty() ? "its goods" : product;
      case 1 -> Wording.brief(now.held(holding, stores -> stores.onHand), 0);
      case 2 -> Wording.brief(now.held(holding, stores -> stores.target), 0);
      default -> Wording.brief(now.held(holding, stores -> stores.onTheWay), 0);
    };
  }
}
