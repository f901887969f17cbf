/** Writes what a command found as a result folder: JSON, CSV and a summary in words. */
package equichain.results;
