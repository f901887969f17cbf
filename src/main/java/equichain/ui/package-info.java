/** The window, in which a user watches and changes the agents as they trade. */
package equichain.ui;
