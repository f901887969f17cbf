/** Changes of the form PATH=VALUE, as --set and remedies make them to a tree. */
package equichain.io.change;
