/** Reads and writes model files and their tables. Start at {@link equichain.io.ModelFile}. */
package equichain.io;
