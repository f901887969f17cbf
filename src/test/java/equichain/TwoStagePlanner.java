package equichain;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPVariableProto;
import equichain.accounts.ReserveAccounts;
import equichain.economy.Economy;
import equichain.economy.State;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.ReserveGame;
import equichain.economy.time.Plan;
import equichain.equilibrium.ReserveSolver;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Foresight;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Reserve;
import java.util.List;

/** Reserves of goods in a linear chain in time, as one programme over all scenarios, for GLOP. */
public final class TwoStagePlanner {
  private TwoStagePlanner() {}

  /** An assembly chain in which any firm may close for 2 or 6 periods, and may hold its product. */
  public static Model chain(int parts, int products) {
    Model plain = LinearNetworks.assembly(parts, products, 1, 1);
    RandomValue lengths = new RandomValue.Discrete(List.of(2.0, 6.0), List.of(2.0, 1.0));
    List<String> firms = plain.firms().stream().map(Firm::id).toList();
    List<Effect> closure = List.of(Effect.on(firms.toArray(String[]::new)).withCapacity(0));
    return plain.toBuilder()
        .inventories(List.of())
        .disruptions(
            List.of(
                new Disruption.RandomStream(
                    "outage", closure, 0.001, lengths, true, 0, Foresight.DEFAULT)))
        .reserves(
            firms.stream()
                .map(firm -> Reserve.ofInventory(firm, firm).carryingRate(0.004).build())
                .toList())
        .build();
  }

  /** Its optimum is the least burden. The plans are the game's own, so it tests only the search. */
  public static MPModelRequest forGlop(Model model) {
    ReserveGame game = new ReserveGame(model);
    int count = game.reserves.size();
    game.strike(
        new ReserveAccounts(game)
            .usualState(new ReserveSolver(game, digits -> {}), new double[count]));
    MPModelProto.Builder whole = MPModelProto.newBuilder();
    for (int r = 0; r < count; r++) {
      whole.addVariable(
          MPVariableProto.newBuilder().setLowerBound(0).setObjectiveCoefficient(game.unitCost(r)));
    }
    for (int s = 1; s < game.scenarioCount(); s++) {
      add(whole, game.scenario(s), game.hazards.get(s - 1).odds());
    }
    return MPModelRequest.newBuilder()
        .setModel(whole)
        .setSolverType(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING)
        .build();
  }

  private static void add(MPModelProto.Builder whole, Case own, double rate) {
    Economy economy = own.problem.economy;
    own.hold(new double[own.grants.size()]);
    MPModelProto plan = LinearPeers.forGlop(economy).getModel();
    int firstColumn = whole.getVariableCount();
    int firstRow = whole.getConstraintCount();
    plan.getVariableList()
        .forEach(
            one ->
                whole.addVariable(
                    one.toBuilder().setObjectiveCoefficient(rate * one.getObjectiveCoefficient())));
    for (MPConstraintProto row : plan.getConstraintList()) {
      whole.addConstraint(
          row.toBuilder()
              .clearVarIndex()
              .addAllVarIndex(
                  row.getVarIndexList().stream().map(column -> firstColumn + column).toList()));
    }
    State usual = own.problem.ownStart();
    for (Case.Grant grant : own.grants) {
      whole
          .getConstraintBuilder(firstRow + grant.balance())
          .addVarIndex(grant.reserve())
          .addCoefficient(grant.units());
      MPVariableProto.Builder reserve = whole.getVariableBuilder(grant.reserve());
      reserve.setObjectiveCoefficient(
          reserve.getObjectiveCoefficient() + rate * own.setAgainst(grant.reserve()));
      // The usual state has no reserves.
      for (int period = 0; period < own.plan.forecast.horizon(); period++) {
        usual
                .flow[
                own.plan.activity(
                    Plan.Role.TARGET,
                    own.plan.network.numbering.output(own.problem.keeperOf(grant.balance())),
                    period)] =
            0;
      }
    }
    whole.setObjectiveOffset(
        whole.getObjectiveOffset() - rate * LinearPeers.netCost(economy, usual));
  }
}
