package equichain.equilibrium;

/** Where a method stopped, how near an equilibrium it takes that to be, and after how long. */
record Iterate(Program.Point point, double residual, int iterations, boolean hasLowestPrices) {
  Iterate(Program.Point point, double residual, int iterations) {
    this(point, residual, iterations, false);
  }
}
