package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;
import static equichain.model.ValueRange.POSITIVE;

import java.util.List;

/** The fields that several records share. None may use {@link Kinds}, whose records use these. */
final class CommonFields {
  static final Field ID =
      Field.name("id", "Its name, unique among firms, markets, links and resources.")
          .required()
          .offered();

  static final Field CAPACITY =
      Field.series("capacity", "The most throughput a period.")
          .heldIn("capacities")
          .range(NOT_NEGATIVE.orInfinite().advising("; leave it out for no limit"))
          .in(Dimension.UNITS_A_PERIOD)
          .orElse(List.of(Double.POSITIVE_INFINITY), "no limit")
          .alsoTitled("dailycapacity", "weeklycapacity", "monthlycapacity")
          .offered();

  static final Field USES =
      Field.units("uses", "Units of each resource for a unit of throughput.")
          .naming(Field.Referent.RESOURCE)
          .since(2);

  static final Field LEAD_TIME =
      Field.random("leadTime", "Periods from using the inputs to having the product.")
          .range(ValueRange.limited(0, Limits.LEAD_TIME))
          .in(Dimension.PERIODS)
          .orElse(RandomValue.of(0))
          .since(2)
          .offered();

  static final Field TAGS = Field.names("tags", "Labels by which effects pick targets.").offered();

  static final Field SITE =
      Field.name(
              "site", "The site that it is a part of. Whatever names a site means all its parts.")
          .since(3);

  static final Field LOCATION =
      Field.record("location", Location.FIELDS, "Its place on the map, which changes no number.")
          .since(2);

  static final Field FAILURE_PROBABILITY =
      Field.number("failureProbability", "The chance of an independent outage.")
          .range(ValueRange.SHARE)
          .in(Dimension.SHARE)
          .orElse(0.0);

  static final Field TIME_TO_RECOVER =
      Field.number(
              "timeToRecover",
              "Periods that it takes to reopen once it is lost. The exposure command closes it for this long, rounded up.")
          .range(POSITIVE.upTo(Limits.CLOSURE).advising(" periods; leave it out if it is unknown"))
          .in(Dimension.PERIODS)
          .orElse(null, "unknown")
          .since(2)
          .offered();

  static final Field MAX_PRICE =
      Field.number("maxPrice", "The most that buyers pay.")
          .range(POSITIVE.orInfinite())
          .in(Dimension.MONEY_A_UNIT)
          .orElse(Double.POSITIVE_INFINITY)
          .alsoTitled("maxprice");

  static final Field DISRUPTION_ID =
      ID.meaning("Its name, unique among disruptions.").alsoTitled("disruption", "event", "name");

  static final Field EFFECTS =
      Field.records(
              "effects",
              Effect.FIELDS.where("targets", field -> field.alsoTitled("target", "site")),
              "What changes. Overlapping factors multiply.")
          .required();

  static final Field DURATION =
      Field.random("duration", "How long an event lasts.")
          .range(NOT_NEGATIVE)
          .in(Dimension.PERIODS)
          .offered();

  static final Field RECOVERY =
      Field.number("recovery", "Periods after an event's end over which its factors return to 1.")
          .range(NOT_NEGATIVE)
          .in(Dimension.PERIODS)
          .orElse(0.0);

  static final Field FORESIGHT = Field.inline("foresight", Foresight.FIELDS);

  private CommonFields() {}

  static final Field TAIL_WEIGHT =
      Field.number("tailWeight", "The weight of that figure. The rest is on the mean.")
          .range(ValueRange.SHARE)
          .in(Dimension.SHARE)
          .orElse(1.0)
          .since(3);
}
