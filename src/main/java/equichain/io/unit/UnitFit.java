package equichain.io.unit;

import static equichain.economy.Structure.NONE;

import equichain.io.unit.Unit.Term;
import equichain.model.Dimension;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.Map;

/** Holds a stated unit against what its field counts, to convert it or to refuse it. */
final class UnitFit {
  private final ModelUnits model;
  private final NumberColumn column;
  private final Unit unit;
  private final String words;
  private final String place;

  UnitFit(ModelUnits model, NumberColumn column, Unit unit, String words, String place) {
    this.model = model;
    this.column = column;
    this.unit = unit;
    this.words = Spelling.quote(words);
    this.place = place;
  }

  /**
   * The conversion.
   *
   * @param statesMoney whether a currency says more than a cell's sign, which any scale may have
   * @param isByWorkingDay whether amounts a day are first multiplied by a week's working days
   * @throws ModelException if the unit is not understood, or does not fit the field
   */
  Conversion conversion(boolean statesMoney, boolean isByWorkingDay) {
    Map.Entry<String, Dimension> field = field();
    Dimension dimension = field.getValue();
    checkWords(dimension);
    require(!unit.turnsShares() || dimension == Dimension.FACTOR, dimension);
    require(!unit.percent() || !dimension.isAmount(), dimension);
    Ratio factor = amount(dimension, statesMoney).times(time(dimension, isByWorkingDay));
    // Where the dimension is not known, neither is the power to which a unit counts.
    require(factor.isOne() || (dimension != Dimension.NONE && !isPureShare(dimension)), dimension);
    return new Conversion(unit, field.getKey(), dimension, factor);
  }

  /** A cover in pieces is a target in units, and a holding cost in percent is a carrying rate. */
  private Map.Entry<String, Dimension> field() {
    Term above = unit.above();
    Dimension meant =
        switch (column.dimension()) {
          case PERIODS -> above.goods() != null && above.time() == null ? Dimension.UNITS : null;
          case UNITS -> above.time() != null && !countsPieces() ? Dimension.PERIODS : null;
          case MONEY_A_UNIT_AND_PERIOD -> unit.percent() ? Dimension.SHARE_A_PERIOD : null;
          default -> null;
        };
    String other = meant == null ? null : column.alternatives().get(meant);
    return meant == null || other == null
        ? Map.entry(column.field(), column.dimension())
        : Map.entry(other, meant);
  }

  private boolean countsPieces() {
    return unit.above().goods() != null || unit.below().time() != null;
  }

  /** A noun that stands where goods do may be a product's name, so it only gets a warning. */
  private void checkWords(Dimension dimension) {
    if (unit.unknown().isEmpty()) {
      return;
    }
    String cause =
        Spelling.quote(String.join(" ", unit.unknown()))
            + " in the unit "
            + words
            + " is not understood";
    boolean mayNameGoods = unit.unknown().stream().allMatch(word -> word.matches("\\p{L}{3,}"));
    boolean fitsAbove = countsGoods(dimension) || dimension == Dimension.NONE;
    boolean fitsBelow =
        dimension.isPerUnit()
            && unit.below().goods() == null
            && (!dimension.isRate() || unit.below().time() != null);
    if (!mayNameGoods
        || (!fitsAbove && !unit.above().unknown().isEmpty())
        || (!fitsBelow && !unit.below().unknown().isEmpty())) {
      throw new ModelException(
          place,
          cause + "; give the numbers in " + wanted(dimension) + ", and say so or name no unit");
    }
    model
        .findings()
        .warn(
            place
                + ": "
                + cause
                + ", and is taken for one unit of the product; if it is more, give the numbers in units");
  }

  private Ratio amount(Dimension dimension, boolean statesMoney) {
    Term above = unit.above();
    Term below = unit.below();
    boolean isOpen = dimension == Dimension.NONE;
    boolean isGoods = countsGoods(dimension);
    // Goods may be measured by their worth.
    require(above.currency() == null || dimension.isMoney() || isGoods || isOpen, dimension);
    require(above.goods() == null || isGoods || isOpen, dimension);
    boolean isPerGoods = below.goods() != null || below.scale() != null || below.currency() != null;
    require(
        !isPerGoods || dimension.isPerUnit() || isOpen || dimension == Dimension.SHARE_A_PERIOD,
        dimension);
    warnOfLoads(dimension);
    boolean inMoney =
        above.scale() == null
            ? above.currency() != null && statesMoney
            : above.currency() != null || dimension.isMoney();
    double ownBelow = below.currency() == null ? 1 : model.moneyScale();
    return new Ratio(
        above.scaleOrOne() * ownBelow, below.scaleOrOne() * (inMoney ? model.moneyScale() : 1));
  }

  private void warnOfLoads(Dimension dimension) {
    String goods = dimension.isMoney() ? unit.below().goods() : unit.above().goods();
    if (dimension.isMoney() && goods != null && goods.matches("truck.*|container|[tf]eu")) {
      model
          .findings()
          .warn(
              place
                  + ": a "
                  + goods
                  + " is taken for one unit of the product; if it holds more, give the money for a unit");
    }
  }

  private Ratio time(Dimension dimension, boolean isByWorkingDay) {
    TimeSpan above = unit.above().time();
    TimeSpan below = unit.below().time();
    if (dimension == Dimension.PERIODS) {
      require(below == null, dimension);
      return above == null ? Ratio.ONE : model.periodsIn(above, false, place);
    }
    boolean measuresUse =
        above != null
            && (countsGoods(dimension) || dimension == Dimension.NONE)
            && dimension != Dimension.UNITS
            && (above.isUnderADay() || below != null || !dimension.isRate());
    if (above != null && measuresUse) {
      model.noteUse(above, place);
    } else if (above != null) {
      // As in "Demand (week)". A rate of events in years could be the time between them.
      require(
          below == null && dimension.isRate() && dimension != Dimension.EVENTS_A_PERIOD, dimension);
      below = above;
    }
    if (below == null) {
      return Ratio.ONE;
    }
    if (isByWorkingDay) {
      below = new TimeSpan(TimeSpan.Base.WEEK, below.count());
    }
    Ratio factor = model.periodsIn(below, !isByWorkingDay, place).inverse();
    require(dimension.isRate() || factor.isOne(), dimension);
    return factor;
  }

  private static boolean isPureShare(Dimension dimension) {
    return dimension == Dimension.SHARE || dimension == Dimension.FACTOR;
  }

  private static boolean countsGoods(Dimension dimension) {
    return dimension == Dimension.UNITS
        || dimension == Dimension.UNITS_A_PERIOD
        || dimension == Dimension.UNITS_A_UNIT;
  }

  private static String wanted(Dimension dimension) {
    return switch (dimension) {
      case NONE -> "the model's own units";
      case SHARE, FACTOR -> "percent or as a " + dimension.words();
      default -> dimension.words();
    };
  }

  private void require(boolean fits, Dimension dimension) {
    if (!fits) {
      throw new ModelException(
          place,
          "the unit "
              + words
              + " cannot be converted for "
              + column.field()
              + "; give the numbers in "
              + wanted(dimension));
    }
  }
}
