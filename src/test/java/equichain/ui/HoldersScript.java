package equichain.ui;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.study.Preparation;
import equichain.ui.playback.Playback;
import equichain.ui.playback.Snapshot;
import javax.swing.SwingUtilities;

/** The part of {@link WindowScript} that looks at holders of reserves. */
final class HoldersScript {
  private HoldersScript() {}

  static void play() throws Exception {
    WindowUser user =
        new WindowUser("view", Cases.path("forgetting"), "--set", "simulation.periods=30");
    user.press("Holders");
    SwingUtilities.invokeAndWait(() -> user.window.setSpeed(Playback.Speed.FASTEST));
    Snapshot end = user.press("Play");
    assertThat(SessionTest.periods(end))
        .isEqualTo(
            SessionTest.headless(
                Preparation.byAgents(Cases.model("forgetting", "simulation.periods", "30")).model(),
                0));
    assertThat(user.row("Reserve", "standby"))
        .startsWith("12.601", "12.601")
        .last()
        .isNotEqualTo("12.601");
    assertThat(user.read("Stance")).contains("Later negotiations: 7 match.");

    user.open(Cases.path("standby"));
    user.press("Holders");
    assertThat(user.row("Reserve", "standby")).containsExactly("100", "100", "100");
    assertThat(user.row("Scenario", "flood")).containsExactly("5.0%", "10.0%", "3,700");
    user.start("Quit");
    assertThat(user.outcome().exit()).isZero();
  }
}
