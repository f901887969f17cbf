package equichain.ui.draw;

import com.formdev.flatlaf.FlatClientProperties;
import equichain.economy.Network;
import equichain.model.Internal;
import equichain.results.Summary;
import equichain.view.ProductColours;
import equichain.view.Search;
import equichain.view.Trail;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.DefaultListCellRenderer;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.jspecify.annotations.Nullable;

/** Finds an agent, and narrows the views to one product or to the trail of one part. */
@SuppressWarnings("serial")
@Internal
public final class ViewBar extends JPanel {
  private final Supplier<Scene> scenes;
  private final Pointer pointer;
  private final Runnable changed;
  private final JTextField search = Theme.field("Find", "Find a name, product or tag", this::pick);
  private final JComboBox<String> products = Theme.choices("Product");
  private final JToggleButton follow = new JToggleButton("Follow");
  private final JButton reach = Theme.plain(new JButton());
  private List<Integer> reached = List.of();
  private @Nullable AgentList found;
  private Focus focus = Focus.ALL;

  /** A square of a product's colour. */
  private record Swatch(Color colour) implements Icon {
    @Override
    public void paintIcon(Component owner, Graphics graphics, int x, int y) {
      graphics.setColor(colour);
      graphics.fillRect(x, y, getIconWidth(), getIconHeight());
    }

    @Override
    public int getIconWidth() {
      return 11;
    }

    @Override
    public int getIconHeight() {
      return 11;
    }
  }

  ViewBar(Supplier<Scene> scenes, ProductColours colours, Pointer pointer, Runnable changed) {
    setLayout(new BoxLayout(this, BoxLayout.X_AXIS));
    this.scenes = scenes;
    this.pointer = pointer;
    this.changed = changed;
    search.setColumns(15);
    listenToSearch();
    addShrinking(search);
    if (colours.products().size() > 1) {
      listProducts(colours);
      addShrinking(products);
    }
    follow.setToolTipText(
        "Show only the way from the selection, or the chosen product, to the markets that need it.");
    follow.addActionListener(event -> refocus(true));
    reach.setName("Reach");
    reach.setVisible(false);
    reach.setMinimumSize(new Dimension(60, 0));
    reach.putClientProperty(FlatClientProperties.BUTTON_TYPE, "borderless");
    reach.setForeground(Theme.BLUE);
    reach.addActionListener(event -> list(reached).showUnder(reach));
    add(follow);
    add(reach);
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder(2, 16, 2, 0));
  }

  /** In a narrow window it gives way, so that the buttons stay in sight. */
  private void addShrinking(JComponent part) {
    part.setMaximumSize(part.getPreferredSize());
    part.setMinimumSize(new Dimension(60, part.getPreferredSize().height));
    add(part);
    add(Box.createRigidArea(new Dimension(6, 0)));
  }

  private void listProducts(ProductColours colours) {
    products.addItem("All products");
    colours.products().stream().sorted(String.CASE_INSENSITIVE_ORDER).forEach(products::addItem);
    DefaultListCellRenderer plain = Theme.plain(new DefaultListCellRenderer());
    products.setRenderer(
        (list, product, row, marked, focused) -> {
          JLabel label =
              (JLabel) plain.getListCellRendererComponent(list, product, row, marked, focused);
          boolean isProduct = (row < 0 ? products.getSelectedIndex() : row) > 0;
          label.setIcon(
              isProduct && colours.areInUse() ? new Swatch(new Color(colours.of(product))) : null);
          return label;
        });
    products.addActionListener(event -> refocus(false));
  }

  Focus focus() {
    return focus;
  }

  public void show(Scene scene) {
    follow.setEnabled(follow.isSelected() || scene.selected != null || product() != null);
  }

  private @Nullable String product() {
    return products.getSelectedIndex() > 0 ? products.getItemAt(products.getSelectedIndex()) : null;
  }

  /** A trail stays as it was chosen, so that the user can click along it. */
  private void refocus(boolean mayFollowSelection) {
    Network network = scenes.get().network;
    Integer selected = mayFollowSelection ? scenes.get().selected : null;
    String product = product();
    reach.setVisible(false);
    if (follow.isSelected() && product != null) {
      follow(Trail.ofProduct(network, product), product, false);
    } else if (follow.isSelected() && selected != null) {
      follow(Trail.of(network, selected), network.id(selected), network.isMarket(selected));
    } else {
      follow.setSelected(false);
      focus = product == null ? Focus.ALL : Focus.onProduct(network, product);
    }
    changed.run();
  }

  private void follow(Trail trail, String name, boolean upstream) {
    Network network = scenes.get().network;
    focus = Focus.on(trail);
    reached =
        Arrays.stream(upstream ? trail.agents() : trail.markets())
            .filter(agent -> !upstream || agent < network.firmCount)
            .boxed()
            .toList();
    reach.setText(
        Theme.fitted(name, reach.getFontMetrics(reach.getFont()), 150)
            + (upstream
                ? " depends on " + Summary.count(reached.size(), "firm")
                : " reaches "
                    + reached.size()
                    + " of "
                    + Summary.count(network.marketCount, "market")));
    reach.setEnabled(!reached.isEmpty());
    reach.setVisible(true);
  }

  private AgentList list(List<Integer> agents) {
    return new AgentList(scenes.get().snapshot, agents, pointer.clicked());
  }

  public void startSearch() {
    search.requestFocusInWindow();
    search.selectAll();
  }

  private void listenToSearch() {
    search
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                find();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                find();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
    search.addKeyListener(
        new KeyAdapter() {
          @Override
          public void keyPressed(KeyEvent event) {
            int code = event.getKeyCode();
            if (found != null && (code == KeyEvent.VK_DOWN || code == KeyEvent.VK_UP)) {
              found.move(code == KeyEvent.VK_DOWN ? 1 : -1);
            } else if (found != null && code == KeyEvent.VK_ESCAPE) {
              found.setVisible(false);
            }
          }
        });
  }

  private void find() {
    if (found != null) {
      found.setVisible(false);
    }
    int[] agents = Search.find(scenes.get().network, search.getText());
    boolean fails = agents.length == 0 && !search.getText().isBlank();
    search.putClientProperty(FlatClientProperties.OUTLINE, fails ? "error" : null);
    pointer.pointedAt().accept(fails ? "No name, product, owner or tag contains that." : null);
    found = agents.length == 0 ? null : list(Arrays.stream(agents).boxed().toList());
    if (found != null) {
      found.showUnder(search);
    }
  }

  private void pick() {
    if (found != null) {
      found.pick();
    }
  }
}
