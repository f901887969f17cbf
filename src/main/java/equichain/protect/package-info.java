/** The search for remedies, made of stress tests and exposures. */
package equichain.protect;
