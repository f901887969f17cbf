/** The command line: arguments and exit codes. */
package equichain.cli;
