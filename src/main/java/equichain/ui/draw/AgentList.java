package equichain.ui.draw;

import equichain.model.Internal;
import equichain.ui.playback.Snapshot;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JList;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import org.jspecify.annotations.Nullable;

/** Some agents with their numbers, in a popup to pick one from. It leaves the keyboard alone. */
@SuppressWarnings("serial")
@Internal
public final class AgentList extends JPopupMenu {
  private static final int MOST_ROWS = 16;
  private static final int WIDTH = 420;

  public final JList<String> list;
  private final List<Integer> agents;
  private final Consumer<@Nullable Integer> picked;

  AgentList(Snapshot snapshot, List<Integer> agents, Consumer<@Nullable Integer> picked) {
    this.agents = agents;
    this.picked = picked;
    list =
        new JList<>(
            agents.stream()
                .map(agent -> Captions.description(snapshot, agent))
                .toArray(String[]::new));
    list.setCellRenderer(Theme.plain(new DefaultListCellRenderer()));
    list.setFixedCellHeight(20);
    list.setFixedCellWidth(WIDTH - 30);
    list.setFocusable(false);
    list.setSelectedIndex(0);
    list.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            pick();
          }
        });
    JScrollPane scroll = new JScrollPane(list);
    scroll.setBorder(BorderFactory.createEmptyBorder());
    scroll.setPreferredSize(new Dimension(WIDTH, 20 * Math.min(MOST_ROWS, agents.size()) + 2));
    add(scroll);
    setFocusable(false);
  }

  void showUnder(Component owner) {
    show(owner, 0, owner.getHeight());
  }

  /** Moves the mark by some rows. */
  void move(int rows) {
    int row = Math.max(0, Math.min(agents.size() - 1, list.getSelectedIndex() + rows));
    list.setSelectedIndex(row);
    list.ensureIndexIsVisible(row);
  }

  void pick() {
    setVisible(false);
    if (list.getSelectedIndex() >= 0) {
      picked.accept(agents.get(list.getSelectedIndex()));
    }
  }
}
