package equichain.ui;

import static equichain.ui.WindowUser.await;
import static equichain.ui.WindowUser.named;
import static equichain.ui.WindowUser.showing;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.ui.inspect.ChartChecks;
import equichain.ui.inspect.PhasePlot;
import equichain.ui.playback.Status;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** The part of {@link WindowScript} that changes how the agents play. */
final class DynamicsScript {
  private DynamicsScript() {}

  static void play() throws Exception {
    WindowUser user = new WindowUser("view", Cases.path("theocharis"));
    awaitLabel("Under myopic, in a cycle");
    assertThat(stability()).contains("neutral");
    assertThat(WindowUser.ask(() -> showing(PhasePlot.class).count())).isOne();

    JTextField step = named(JTextField.class, "Step");
    user.type("Step", "0.8");
    SwingUtilities.invokeAndWait(step::postActionEvent);
    awaitLabel("Under myopic, settled");
    assertThat(stability()).contains("stable", "radius 0.6");

    JComboBox<?> rule = named(JComboBox.class, "Rule");
    SwingUtilities.invokeAndWait(() -> rule.setSelectedItem("tatonnement"));
    awaitLabel("Under tatonnement");
    assertThat(user.read("Step")).isEmpty();
    user.clickAgent(0);
    JComboBox<?> attitude = named(JComboBox.class, "Attitudes");
    SwingUtilities.invokeAndWait(() -> attitude.setSelectedItem("cvar"));
    assertThat(Status.hint(user.press("Apply")))
        .startsWith("The attitude of F1 has no effect")
        .doesNotContain("Play or step");
    user.start("Undo all changes");
    awaitLabel("Under myopic, in a cycle");
    SwingUtilities.invokeAndWait(
        () -> ChartChecks.swingsAreDotsAndASpikeIsNamed(user.window.charts.selection));
    user.start("Quit");
    assertThat(user.outcome().exit()).isZero();
  }

  private static String stability() throws Exception {
    return WindowUser.ask(named(JLabel.class, "Stability")::getText);
  }

  private static void awaitLabel(String start) throws Exception {
    await(
        () ->
            showing(JLabel.class)
                .anyMatch(label -> label.getText() != null && label.getText().startsWith(start)));
  }
}
