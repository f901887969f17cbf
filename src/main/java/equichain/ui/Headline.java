package equichain.ui;

import equichain.ui.draw.Theme;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Status;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The line above the network: the time, how the agents stand, and what is disrupted. */
@SuppressWarnings("serial")
final class Headline extends JPanel {
  private final JLabel clock = Theme.label("", Font.BOLD, Theme.INK);
  private final JLabel agents = Theme.label("", Font.PLAIN, Theme.MUTED);
  private final JLabel disruptions = Theme.label("", Font.BOLD, Theme.VERMILION);

  Headline() {
    super(new BorderLayout());
    clock.setFont(Theme.font(Font.BOLD, 16));
    // In a magnified picture, text comes out a little wider than Swing has measured it.
    clock.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 14));
    agents.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 24));
    disruptions.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 16));
    disruptions.setHorizontalAlignment(JLabel.RIGHT);
    JPanel state = new JPanel(new BorderLayout());
    state.setOpaque(false);
    state.add(clock, BorderLayout.WEST);
    state.add(agents, BorderLayout.CENTER);
    add(state, BorderLayout.WEST);
    add(disruptions, BorderLayout.CENTER);
    setBackground(Color.WHITE);
    setBorder(BorderFactory.createEmptyBorder(8, 16, 2, 0));
  }

  void show(Snapshot snapshot) {
    clock.setText(Status.clock(snapshot));
    agents.setText(Status.agentsUnderTheirRule(snapshot));
    disruptions.setText(Status.disruptions(snapshot));
  }
}
