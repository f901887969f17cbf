package equichain.ui.inspect;

import equichain.economy.Network;
import equichain.model.Model;
import equichain.results.UnitWords;
import equichain.ui.draw.Theme;
import equichain.ui.playback.InventoryEdits;
import equichain.ui.playback.InventoryEdits.Good;
import equichain.ui.playback.InventoryEdits.Texts;
import equichain.ui.playback.Wording;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;

/** The fields of one of a firm's inventories. */
@SuppressWarnings("serial")
final class InventoryForm extends JPanel {
  private final JComboBox<Good> goods = Theme.choices("Inventory of");
  private final JTextField units;
  private final JTextField cover;
  private final JTextField holdingCost;
  private @Nullable Model model;

  InventoryForm(UnitWords words, Runnable apply) {
    super(new BorderLayout(0, 4));
    units = Theme.field(InventoryEdits.UNITS, "none", apply);
    cover = Theme.field(InventoryEdits.COVER, "none", apply);
    holdingCost = Theme.field(InventoryEdits.HOLDING_COST, "0", apply);
    holdingCost.setToolTipText("Paid for each unit on hand, in each period.");
    goods.addActionListener(event -> fill());
    JPanel amounts = new JPanel(new GridLayout(1, 3, 8, 0));
    amounts.add(Theme.labelled(InventoryEdits.UNITS, units));
    amounts.add(Theme.labelled("or cover in " + Wording.plural(words), cover));
    amounts.add(Theme.labelled(InventoryEdits.HOLDING_COST, holdingCost));
    add(
        Theme.stack(4, Theme.labelled("Inventory of (a change restarts the run)", goods), amounts),
        BorderLayout.NORTH);
  }

  /** Stays with the good that is chosen, or else begins with one that has an inventory. */
  void show(Model shown, Network network, int firm) {
    model = shown;
    Object chosen = goods.getSelectedItem();
    List<Good> all = InventoryEdits.goodsOf(network, firm);
    goods.setModel(new DefaultComboBoxModel<>(all.toArray(Good[]::new)));
    goods.setSelectedItem(
        chosen instanceof Good good && all.contains(good)
            ? good
            : all.stream()
                .filter(good -> !InventoryEdits.read(shown, good).holdingCost().isEmpty())
                .findFirst()
                .orElse(all.get(0)));
    fill();
  }

  private Good chosen() {
    return goods.getItemAt(goods.getSelectedIndex());
  }

  private void fill() {
    if (model != null) {
      Texts texts = InventoryEdits.read(model, chosen());
      units.setText(texts.units());
      cover.setText(texts.cover());
      holdingCost.setText(texts.holdingCost());
    }
  }

  Model appliedTo(Model before) {
    return InventoryEdits.apply(
        before, chosen(), new Texts(units.getText(), cover.getText(), holdingCost.getText()));
  }
}
