/** Plays the replications of a stress test on a Spark cluster. */
package equichain.spark;
