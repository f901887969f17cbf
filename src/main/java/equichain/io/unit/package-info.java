/** The units that tables state, and how their numbers become those of the model's units. */
package equichain.io.unit;
