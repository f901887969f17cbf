/** Turns rows by site and product into plain firms, markets and links. */
package equichain.io.site;
