/** The checks that a model has to pass as it is built, and the warnings of one that does. */
package equichain.model.check;
