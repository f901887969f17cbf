package equichain.ui;

import equichain.results.Summary;
import equichain.ui.draw.Theme;
import equichain.ui.playback.History;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.function.IntConsumer;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;

/**
 * A slider over the opening and the periods. A band under it shows what has been played, and in
 * which of those periods something was disrupted.
 */
@SuppressWarnings("serial")
final class Timeline extends JPanel {
  /** The room that the slider leaves beside its track, for half of its thumb. */
  private static final int INSET = 10;

  private static final int BAND = 5;

  /** The extra periods offered for a model that has none of its own. */
  private static final int WITH_NO_PERIODS = 10;

  final JSlider slider =
      new JSlider(-1, 0, -1) {
        @Override
        protected void paintComponent(Graphics graphics) {
          drawBand((Graphics2D) graphics);
          super.paintComponent(graphics);
        }
      };
  private final JLabel end = Theme.label("", Font.PLAIN, Theme.MUTED);
  private Snapshot snapshot;
  private boolean following;

  /**
   * @param lookAt hears of each position that the user passes, where −1 is the opening
   * @param playTo hears of a period that has not been played, when the user lets go there
   */
  Timeline(Snapshot first, IntConsumer lookAt, IntConsumer playTo) {
    super(new BorderLayout(6, 0));
    snapshot = first;
    slider.setName("Timeline");
    slider.setOpaque(false);
    slider.setPreferredSize(new Dimension(0, 30));
    slider.setToolTipText("Drag back to look at the past, or ahead to play that far.");
    slider.addChangeListener(
        event -> {
          int position = slider.getValue();
          if (following) {
            return;
          }
          if (position >= snapshot.periodsPlayed() && !slider.getValueIsAdjusting()) {
            playTo.accept(position);
          } else {
            lookAt.accept(position);
          }
        });
    add(Theme.label("Opening", Font.PLAIN, Theme.MUTED), BorderLayout.WEST);
    add(slider, BorderLayout.CENTER);
    add(end, BorderLayout.EAST);
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder(0, 14, 0, 14));
  }

  void show(Snapshot latest, int position) {
    snapshot = latest;
    int periods = latest.model().periods() == 0 ? WITH_NO_PERIODS : latest.model().periods();
    int last = Math.max(position, Math.max(periods, latest.periodsPlayed()) - 1);
    String period = Wording.capital(latest.units().period());
    end.setText(period + " " + Summary.number(last));
    if (!slider.getValueIsAdjusting()) {
      following = true;
      slider.setMaximum(last);
      slider.setValue(position);
      following = false;
    }
    slider.repaint();
  }

  private void drawBand(Graphics2D graphics) {
    History.Kept<Snapshot.Sample> samples = snapshot.byPeriod().samples();
    fill(graphics, Theme.RULE, -1, snapshot.periodsPlayed() - 1);
    for (Snapshot.Sample sample : samples.items()) {
      Integer period = sample.moment().period();
      if (period != null && sample.moment().disrupted()) {
        fill(graphics, Theme.VERMILION, period - 0.5, period - 0.5 + (double) samples.stride());
      }
    }
  }

  private void fill(Graphics2D graphics, Color colour, double from, double to) {
    double scale = (slider.getWidth() - 2.0 * INSET) / (slider.getMaximum() + 1);
    graphics.setColor(colour);
    graphics.fill(
        new Rectangle2D.Double(
            INSET + (from + 1) * scale, slider.getHeight() - BAND, (to - from) * scale, BAND));
  }
}
