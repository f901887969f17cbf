package equichain.ui.inspect;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.ui.draw.Theme;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import equichain.view.Holding;
import equichain.view.ProductClasses;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ScrollPaneConstants;
import org.jspecify.annotations.Nullable;
import sim.portrayal.Inspector;
import sim.util.gui.AbstractScrollable;

/** Looks inside the selected firm, market, link or resource. A click on a row charts it. */
@SuppressWarnings("serial")
@Internal
public final class AgentInspector extends Inspector {
  static final int WIDTH = 430;

  private static final String HINT =
      "Click a box or a link to see why it acts as it does, to chart it, or to change it.";

  /** An entry of the list of agents. */
  private record Choice(int object, String id) {
    @Override
    public String toString() {
      return id;
    }
  }

  private final Consumer<@Nullable Subject> chart;
  private final JComboBox<Choice> chooser;
  private final JLabel kind = Theme.label(" ", Font.PLAIN, Theme.MUTED);
  private final JTextArea why = Theme.paragraph("");
  private final TextTable numbers =
      new TextTable(List.of("Click a row to chart it", "Agent", "Solver", ""), 72, 30);
  private final TextTable links =
      new TextTable(List.of("Links", "Offer", "Order", "Solver", "Price"), 53, 30);
  private final EditForm form;
  private final RecipeTable recipe;
  private final InventoryTable inventories;
  private final PlanPanel plan;
  private Network network;
  private Snapshot snapshot;
  private @Nullable Integer selected;
  private List<Quantity> quantities = List.of();
  private int[] ownLinks = new int[0];

  public AgentInspector(
      Snapshot first, IntConsumer select, Consumer<@Nullable Subject> chart, EditForm form) {
    this.chart = chart;
    this.form = form;
    snapshot = first;
    network = first.now().network;
    chooser =
        new JComboBox<>(
            IntStream.range(0, network.objectCount())
                .filter(object -> !network.isLink(object))
                .mapToObj(agent -> new Choice(agent, network.id(agent)))
                .toArray(Choice[]::new));
    chooser.setRenderer(Theme.plain(new DefaultListCellRenderer()));
    chooser.setPrototypeDisplayValue(new Choice(0, "A name"));
    chooser.setMaximumRowCount(25);
    chooser.setFont(Theme.font(Font.BOLD, 15));
    chooser.setSelectedItem(null);
    chooser.addActionListener(
        event -> {
          if (chooser.getSelectedItem() instanceof Choice choice
              && !Integer.valueOf(choice.object()).equals(selected)) {
            select.accept(choice.object());
          }
        });
    why.setName("Why");
    recipe = new RecipeTable(first.units());
    plan = new PlanPanel(first);
    inventories = new InventoryTable(select, this::chartHolding);
    arrange();
    listen(select);
  }

  private void arrange() {
    JPanel heading = Theme.stack(4, chooser, kind);
    heading.setBorder(BorderFactory.createEmptyBorder(10, 12, 6, 12));
    setLayout(new BorderLayout());
    setBackground(Color.WHITE);
    add(heading, BorderLayout.NORTH);
    add(
        scrolling(Theme.stack(0, why, plan, recipe, inventories, numbers, links)),
        BorderLayout.CENTER);
    add(form, BorderLayout.SOUTH);
    setPreferredSize(new Dimension(WIDTH, 0));
    setMinimumSize(new Dimension(340, 0));
  }

  /** As wide as there is room, and scrolled only up and down. */
  static JScrollPane scrolling(JPanel content) {
    JPanel body =
        new AbstractScrollable() {
          @Override
          public boolean getScrollableTracksViewportWidth() {
            return true;
          }
        };
    body.setLayout(new BorderLayout());
    body.setBackground(Color.WHITE);
    body.setBorder(BorderFactory.createEmptyBorder(0, 12, 8, 12));
    body.add(content, BorderLayout.NORTH);
    JScrollPane scroll = new JScrollPane(body);
    scroll.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    scroll.getVerticalScrollBar().setUnitIncrement(19);
    scroll.getViewport().setBackground(Color.WHITE);
    scroll.setBorder(BorderFactory.createEmptyBorder());
    return scroll;
  }

  private void listen(IntConsumer select) {
    numbers.table.getSelectionModel().addListSelectionListener(event -> chartNumber());
    links.table.getSelectionModel().addListSelectionListener(event -> chartLink());
    links.table.setToolTipText("Click to chart a link; double-click to select it.");
    links.table.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            int row = links.table.rowAtPoint(event.getPoint());
            if (event.getClickCount() == 2 && row >= 0) {
              select.accept(network.agentCount() + ownLinks[row]);
            }
          }
        });
  }

  private void chartNumber() {
    int row = numbers.table.getSelectedRow();
    if (row >= 0 && selected != null) {
      links.table.clearSelection();
      inventories.clearSelection();
      chart.accept(Subject.of(network.id(selected), quantities.get(row)));
    }
  }

  private void chartLink() {
    int row = links.table.getSelectedRow();
    if (row >= 0) {
      numbers.table.clearSelection();
      inventories.clearSelection();
      chart.accept(Subject.ofLink(network, ownLinks[row]));
    }
  }

  private void chartHolding(Holding holding) {
    numbers.table.clearSelection();
    links.table.clearSelection();
    chart.accept(Subject.ofHolding(network, holding));
  }

  public void show(Snapshot latest) {
    // A first inventory puts a model in time, which gives its agents more to show.
    boolean otherRows = latest.now().hasStoresAndPlans() != snapshot.now().hasStoresAndPlans();
    snapshot = latest;
    network = latest.now().network;
    plan.show(latest);
    if (otherRows) {
      select(selected);
    }
    updateInspector();
  }

  public void select(@Nullable Integer object) {
    numbers.table.clearSelection();
    links.table.clearSelection();
    inventories.clearSelection();
    selected = object;
    plan.select(object);
    quantities = object == null ? List.of() : Quantity.of(network, object);
    ownLinks = object == null ? new int[0] : Explanation.linksOf(network, object);
    // The model, unlike the box, also takes a link, which is not in the list.
    chooser
        .getModel()
        .setSelectedItem(object == null ? null : new Choice(object, network.id(object)));

    updateInspector();
    if (object == null) {
      chart.accept(null);
    } else {
      numbers.table.setRowSelectionInterval(0, 0);
    }
  }

  @Override
  public void updateInspector() {
    Integer object = selected;
    Reading now = snapshot.now();
    form.setVisible(object != null);
    recipe.show(now, object);
    inventories.show(now, object);
    numbers.show(quantities.size(), (row, column) -> numberCell(now, row, column));
    if (object == null) {
      String description = snapshot.model().description();
      kind.setText("Nothing is selected");
      why.setText(description == null ? HINT : HINT + "\n\n" + description);
      links.show(0, (row, column) -> "");
      return;
    }
    kind.setText(Explanation.kind(now.network, object));
    why.setText(Explanation.of(snapshot, object));
    links.show(ownLinks.length, (row, column) -> linkCell(now, object, ownLinks[row], column));
    form.show(snapshot, object);
  }

  private String numberCell(Reading now, int row, int column) {
    Quantity quantity = quantities.get(row);
    return switch (column) {
      case 0 -> quantity.label();
      case 1 -> Wording.number(quantity.at(now), 0);
      case 2 -> Wording.number(quantity.solvedAt(now), 0);
      default -> quantity.unit().suffix(snapshot.units());
    };
  }

  private String linkCell(Reading now, int agent, int link, int column) {
    Reading solved = now.atEquilibrium();
    int object = network.agentCount() + link;
    String product = ProductClasses.productOf(network, object);
    return switch (column) {
      case 0 -> (product == null ? "" : product + " ") + Explanation.partner(network, agent, link);
      case 1 -> Wording.brief(now.offer[link], now.dust.flow(object));
      case 2 -> Wording.brief(now.order[link], now.dust.flow(object));
      case 3 ->
          Wording.brief(
              solved == null ? Double.NaN : solved.state.flow[link], now.dust.flow(object));
      default -> Wording.brief(now.linkPrice(link), now.dust.price(object));
    };
  }
}
