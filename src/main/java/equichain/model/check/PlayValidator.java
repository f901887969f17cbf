package equichain.model.check;

import equichain.model.FirmPlay;
import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.model.Settings.Rule;

/** Refuses a firm's own play where it cannot share a round with the others'. */
final class PlayValidator {
  private PlayValidator() {}

  static void validate(Model model, Checks check) {
    Settings settings = model.simulation();
    boolean inTime = model.hasOwnPlay() && model.isInTime();
    for (int i = 0; i < model.firms().size(); i++) {
      FirmPlay play = model.firms().get(i).play();
      if (play.equals(FirmPlay.USUAL)) {
        continue;
      }
      check.enter("firms", i);
      Rule own = play.ruleUnder(settings);
      if (inTime) {
        check.fault(
            "play",
            "firms that plan in time all play alike; remove it, or the lead times and inventories");
      } else if (settings.engine() == Settings.Engine.SOLVER) {
        check.fault("play", "the solver plays no rounds; remove it, or use the engine agents");
      } else if (own != settings.rule() && !(settings.rule().clearsAtOnce() && fitsClearing(own))) {
        check.fault("play.rule", mixFault(own, settings.rule()));
      }
    }
  }

  private static boolean fitsClearing(Rule rule) {
    return rule.clearsAtOnce() || rule == Rule.GRADIENT;
  }

  private static String mixFault(Rule own, Rule shared) {
    return Keywords.of(own)
        + " cannot share a round of "
        + Keywords.of(shared)
        + ", as they set prices in different ways; only myopic, fictitious-play and gradient mix,"
        + " with myopic or fictitious-play as simulation.rule";
  }
}
