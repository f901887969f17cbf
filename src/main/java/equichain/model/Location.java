package equichain.model;

/**
 * Where a firm or market is drawn on a map. It changes no number.
 *
 * @param latitude degrees north of the equator, from -90 to 90
 * @param longitude degrees east of Greenwich, from -180 to 180
 */
public record Location(double latitude, double longitude) {
  static final FieldTable<Location> FIELDS =
      new FieldTable<>(
          Location.class,
          Field.number("latitude", "Degrees north, for the map.")
              .range(ValueRange.between(-90, 90).advising(" degrees"))
              .required()
              .alsoTitled("latitude", "lat")
              .offered(),
          Field.number("longitude", "Degrees east.")
              .range(ValueRange.between(-180, 180).advising(" degrees"))
              .required()
              .alsoTitled("longitude", "lon", "lng", "long")
              .offered());
}
