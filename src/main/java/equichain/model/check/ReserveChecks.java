package equichain.model.check;

import equichain.model.Firm;
import equichain.model.Model;
import equichain.model.ModelException.Problem;
import equichain.model.OrderPolicy;
import equichain.model.Owner;
import equichain.model.Reserve;
import equichain.model.Reserves;
import equichain.model.Risk;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks reserves, and warns of those that cannot do what their author meant. */
final class ReserveChecks {
  /** Reserves are checked as if so many units of each were held, which is ample in any units. */
  static final double AMPLE = 1e9;

  private ReserveChecks() {}

  static void validate(Model model, Topology network, Checks check) {
    if (model.learns() && model.ordersByPolicies()) {
      check.fault(
          "simulation.reservesEvery",
          "stores that order by policies keep the levels that they opened with; leave this out, or take another engine");
    }
    for (int i = 0; i < model.reserves().size(); i++) {
      Reserve reserve = model.reserves().get(i);
      check.enter("reserves", i);
      String goods = reserve.inventoryOf();
      if ((goods == null) == (reserve.capacityOf() == null)) {
        check.fault(
            "",
            "a reserve needs either capacityOf or inventoryOf, and has "
                + (goods == null ? "neither" : "both"));
      } else if (goods == null && reserve.carryingRate() > 0) {
        check.fault("carryingRate", "capacity has no value to take a share of; give a cost");
      } else if (Reserve.EVERY_GOOD.equals(goods)) {
        if (reserve.held() != null) {
          check.fault("held", "cannot be one number for every good; leave it out");
        }
      } else if (goods != null && Reserves.goodsAt(network, goods) == null) {
        check.fault(
            "inventoryOf",
            "there are no goods "
                + Spelling.quote(goods)
                + "; name a firm for its product, or firm/input; "
                + Spelling.suggest(goods, places(model, network)));
      } else if (reserve.holder() == null
          && (reserve.held() != null
              || Reserves.ownersOfPlace(model, network, reserve).size() != 1)) {
        check.fault(
            "holder", "no one owner has what this reserve adds to; name the owner who holds it");
      }
      if (goods != null && reserve.held() == null && !keepsAnyAmount(model, goods)) {
        check.fault(
            "inventoryOf",
            "holders cannot reserve goods that spoil, have a limit, or have a policy that states its levels; give the reserve the limit, count spoilage in its carryingRate, and leave the levels out");
      }
      if (goods != null
          && reserve.held() != null
          && model.inventories().stream()
              .noneMatch(one -> one.id().equals(goods) && one.units() != null)) {
        check.fault(
            "held",
            "is a part of an inventory's units; list "
                + Spelling.quote(goods)
                + " in inventories, with units");
      }
      for (String land : reserve.uses().keySet()) {
        if (isUsedByTrade(model, land)) {
          check.fault(
              "uses." + land,
              "firms, links, disruptions or a reserve's capacityOf name this resource too; give reserves a resource of their own");
        }
      }
    }
  }

  private static boolean keepsAnyAmount(Model model, String goods) {
    return model.inventories().stream()
        .filter(one -> goods.equals(Reserve.EVERY_GOOD) || goods.equals(one.id()))
        .allMatch(
            one ->
                one.spoilage() == 0
                    && one.limit() == null
                    && !(model.ordersByPolicies() && statesLevels(one.policy())));
  }

  private static boolean statesLevels(@Nullable OrderPolicy policy) {
    return policy instanceof OrderPolicy.MinMax
        || (policy instanceof OrderPolicy.BaseStock base && base.level() != null);
  }

  /** Random demand is weighed by the tail alone. */
  static void tailWeights(Model model, Checks check) {
    for (int i = 0; i < model.markets().size(); i++) {
      check.enter("markets", i);
      requireWholeTail(model.markets().get(i).risk(), check);
    }
  }

  private static void requireWholeTail(Risk risk, Checks check) {
    if ((risk instanceof Risk.Cvar cvar && cvar.tailWeight() != 1)
        || (risk instanceof Risk.WorstCase worst && worst.tailWeight() != 1)) {
      check.fault(
          "risk.tailWeight", "a market weighs its demand by the tail alone; leave this out");
    }
  }

  private static boolean isUsedByTrade(Model model, String resource) {
    return model.firms().stream().anyMatch(firm -> firm.uses().containsKey(resource))
        || model.links().stream().anyMatch(link -> link.uses().containsKey(resource))
        || model.reserves().stream().anyMatch(reserve -> resource.equals(reserve.capacityOf()))
        || model.effects().anyMatch(effect -> effect.targets().contains(resource));
  }

  private static List<String> places(Model model, Topology network) {
    List<String> places = new ArrayList<>(network.firmPositions.keySet());
    for (int firm = 0; firm < model.firms().size(); firm++) {
      for (String input : network.products.inputsOf(firm).keySet()) {
        places.add(model.firms().get(firm).id() + "/" + input);
      }
    }
    return places;
  }

  static List<Problem> warnings(Model model) {
    Warnings warnings = new Warnings();
    if (model.reserves().isEmpty() && !model.owners().isEmpty()) {
      warnings.add("owners", "they count only for choosing reserves, and the model lists none");
    } else if (model.hasOpenReserves()) {
      if (!model.hasRandomDisruptions()) {
        warnings.add(
            "reserves",
            "there is nothing to prepare for, since nobody prepares for a scripted event; give a disruption a rate, or list scenarios");
      }
      Reserves reserves = new Reserves(model);
      reserves.open().forEach(reserve -> reserve(model, reserve, warnings));
      reserves.open().stream()
          .map(Reserve::holder)
          .filter(Objects::nonNull)
          .distinct()
          .forEach(holder -> holder(model, reserves, holder, warnings));
    }
    learning(model, warnings);
    return warnings.toList();
  }

  private static void learning(Model model, Warnings warnings) {
    Integer every = model.simulation().reservesEvery();
    List<Owner> learners = model.owners().stream().filter(owner -> owner.memory() != null).toList();
    if (every != null && learners.isEmpty()) {
      warnings.add(
          "simulation.reservesEvery",
          "no owner learns, so the reserves stay as they opened; give a holder a memory in owners");
    } else if (every == null && !learners.isEmpty()) {
      warnings.add(
          "owners." + learners.get(0).id() + ".memory",
          "what it learns changes nothing, since holders choose only once; set simulation.reservesEvery");
    } else if (every != null && every >= model.periods() && model.simulation().warmUp() == 0) {
      warnings.add(
          "simulation.reservesEvery",
          "the run ends before holders negotiate anew; lower this, or raise simulation.periods");
    }
    if (model.learns()
        && model.hasOpenReserves()
        && model.reserves().stream().anyMatch(one -> one.held() != null)) {
      warnings.add(
          "reserves",
          "holders who learn negotiate all reserves anew, so held counts only until they first do; give a fixed amount as a capacity or inventory");
    }
  }

  /** Whether a firm's owner holds reserves, and states no attitude of its own. */
  static boolean choosesByAttitudeOf(Model model, Firm firm) {
    String id = firm.ownerOrSelf();
    return model.reserves().stream().anyMatch(reserve -> id.equals(reserve.holder()))
        && model.owners().stream()
            .noneMatch(owner -> owner.id().equals(id) && owner.risk() != null);
  }

  private static void reserve(Model model, Reserve reserve, Warnings warnings) {
    String place = "reserves." + reserve.id();
    boolean paysHolding =
        model.effectiveInventories().stream()
            .anyMatch(
                one ->
                    one.id().equals(reserve.inventoryOf())
                        && one.holdingCost() + one.carryingRate() > 0);
    if (reserve.costOf(1) == 0
        && reserve.carryingRate() == 0
        && !paysHolding
        && Double.isInfinite(reserve.limit())
        && reserve.uses().isEmpty()) {
      warnings.add(
          "free",
          place,
          "it costs nothing and has no limit, so its holder takes all that it could ever use, and any more would do as well; give it a cost or a limit");
    }
    boolean sellsUnderContract =
        model.firms().stream()
            .anyMatch(
                firm ->
                    firm.id().equals(reserve.capacityOf())
                        && firm.price() != null
                        && firm.ownerOrSelf().equals(reserve.holder()));
    if (sellsUnderContract) {
      warnings.add(
          "contract",
          place,
          "its holder sells under contract, but is taken to get what the reserve earns when goods are scarce; if the buyer gets that, make the buyer the holder");
    }
  }

  private static void holder(Model model, Reserves reserves, String holder, Warnings warnings) {
    boolean states =
        model.owners().stream()
            .anyMatch(owner -> owner.id().equals(holder) && owner.risk() != null);
    if (!states && reserves.attitudesOfFirms(holder).size() > 1) {
      warnings.add(
          "attitudes",
          "owners",
          "the firms of "
              + Spelling.quote(holder)
              + " state different attitudes, so it chooses its reserves as a neutral holder; give it a risk here");
    }
  }
}
