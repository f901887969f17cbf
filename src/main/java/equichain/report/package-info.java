/** Writes what a command found as one HTML page. */
package equichain.report;
