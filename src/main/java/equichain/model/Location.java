package equichain.model;

/**
 * Where a firm or market is drawn on a map. It changes no number.
 *
 * @param latitude degrees north of the equator, from -90 to 90
 * @param longitude degrees east of Greenwich, from -180 to 180
 */
public record Location(double latitude, double longitude) {}
