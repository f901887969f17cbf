package equichain.equilibrium;

import equichain.economy.Part;

/** One part of an economy, and the point that a method found for it. */
record SolvedPart(Part part, Program program, Program.Point point, int iterations) {}
