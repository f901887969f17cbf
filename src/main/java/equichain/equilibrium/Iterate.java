package equichain.equilibrium;

/** Where a method stopped, and after how many iterations. */
record Iterate(ArcNetwork.Point point, int iterations) {}
