/** The tree of values that every file becomes, with each value's source and the faults found. */
package equichain.io.tree;
