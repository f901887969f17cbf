package equichain.ui.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.ui.playback.Moment;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.title.TextTitle;

/** What the window's scripts check of a chart on the screen. */
public final class ChartChecks {
  private static final int ROUNDS = 600;

  private ChartChecks() {}

  /** The line starts at 5,000, and then swings between 10 and 20. */
  public static void swingsAreDotsAndASpikeIsNamed(TimeChart chart) {
    chart.draw(
        List.of(new TimeChart.Line("Price", Color.RED, false)),
        new TimeChart.Time(
            IntStream.range(0, ROUNDS).mapToObj(i -> new Moment(i, null, false)).toList(),
            false,
            1),
        IntStream.range(0, ROUNDS)
            .mapToObj(i -> new double[] {i == 0 ? 5000 : 10 + 10 * (i % 2)})
            .toList());
    assertThat(chart.getChart().getXYPlot().getRangeAxis().getUpperBound()).isBetween(20.0, 22.0);
    TextTitle note = (TextTitle) chart.getChart().getSubtitle(1);
    assertThat(note.isVisible()).isTrue();
    assertThat(note.getText()).isEqualTo("Early values reach 5,000");

    int width = chart.getWidth();
    int height = chart.getHeight();
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = picture.createGraphics();
    chart.paint(graphics);
    graphics.dispose();
    long red =
        Arrays.stream(picture.getRGB(0, 0, width, height, null, 0, width))
            .mapToObj(Color::new)
            .filter(pixel -> pixel.getRed() - pixel.getGreen() > 100)
            .count();
    assertThat(red).as("two thin rows of dots").isBetween((long) width, 10L * width);
  }
}
